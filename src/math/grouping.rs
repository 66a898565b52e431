//! Items that share a key.

use std::collections::BTreeMap;

/// One group for each key, in the order in which the keys first appear.
pub fn groups_by<Key: Ord, Item>(keyed: impl IntoIterator<Item = (Key, Item)>) -> Vec<Vec<Item>> {
    let mut positions = BTreeMap::new();
    let mut groups: Vec<Vec<Item>> = Vec::new();
    for (key, item) in keyed {
        let position = *positions.entry(key).or_insert(groups.len());
        if position == groups.len() {
            groups.push(Vec::new());
        }
        groups[position].push(item);
    }
    groups
}
