use super::inputs::InputFlags;
use super::preparation::PreparationFlags;
use super::values::by_name;
use crate::explore::ClusterSettings;
use crate::explore::Linkage;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct ExplorationFlags {
    #[command(flatten)]
    pub inputs: InputFlags,
    /// Cut the tree into this many clusters [default: where its merges leap most]
    #[arg(long, value_name = "K", help_heading = "Clusters")]
    clusters: Option<usize>,
    /// Cut the tree where groups correlate less than this
    #[arg(long, value_name = "R", conflicts_with = "clusters", help_heading = "Clusters")]
    similarity: Option<f64>,
    /// ward or average [default: ward]
    #[arg(long, value_parser = by_name::<Linkage>, help_heading = "Clusters")]
    linkage: Option<Linkage>,
    /// Write the tables and the plots into this folder
    #[arg(long, value_name = "FOLDER", help_heading = "Files")]
    pub export: Option<PathBuf>,
    #[command(flatten)]
    pub preparation: PreparationFlags,
    #[command(flatten)]
    pub figures: super::FigureFlags,
}

impl ExplorationFlags {
    pub fn clustering(&self) -> ClusterSettings {
        ClusterSettings {
            linkage: self.linkage.unwrap_or_default(),
            clusters: self.clusters,
            similarity: self.similarity,
        }
    }
}
