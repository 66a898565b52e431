//! Items that share a key, and sets and maps.

use std::collections::{BTreeMap, BTreeSet};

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

/// `collect` would sort first, and put a copy of the sorting code into the wasm file for each use.
pub fn set_of<Item: Ord>(items: impl IntoIterator<Item = Item>) -> BTreeSet<Item> {
    let mut set = BTreeSet::new();
    set.extend(items);
    set
}

/// For the same reason.
pub fn map_of<Key: Ord, Value>(pairs: impl IntoIterator<Item = (Key, Value)>) -> BTreeMap<Key, Value> {
    let mut map = BTreeMap::new();
    map.extend(pairs);
    map
}
