use crate::style::{Looks, Print};
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Figures of --export")]
pub struct FigureFlags {
    /// one-column (85 mm), two-columns (170 mm), slide (254 mm), or millimetres [default: two-columns]
    #[arg(long, value_name = "WIDTH", value_parser = width, requires = "export")]
    figure_width: Option<Width>,
    /// In millimetres [default: what suits each figure]
    #[arg(long, value_name = "MM", requires = "export")]
    figure_height: Option<f64>,
    /// In points [default: 8, and 14 on a slide]
    #[arg(long, value_name = "PT", requires = "export")]
    font_size: Option<f64>,
    /// Of the PNG files, up to 600 [default: 300]
    #[arg(long, requires = "export")]
    dpi: Option<f64>,
    /// Draw in greys, with dots and dashes that differ
    #[arg(long, requires = "export")]
    greyscale: bool,
    /// A class's colour in all plots, such as disease=#d55e00 (repeatable)
    #[arg(long, value_name = "CLASS=#RRGGBB", value_parser = class_colour)]
    pub colour: Vec<(String, u32)>,
    /// The classes to show first, separated by commas
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub class_order: Vec<String>,
}

#[derive(Clone, Copy)]
struct Width {
    mm: f64,
    font_pt: f64,
}

fn width(text: &str) -> Result<Width, String> {
    let font_pt = Print::default().font_pt;
    match text {
        "one-column" => Ok(Width { mm: 85.0, font_pt }),
        "two-columns" => Ok(Width { mm: 170.0, font_pt }),
        "slide" => Ok(Width { mm: 254.0, font_pt: 14.0 }),
        _ => match text.trim_end_matches("mm").parse() {
            Ok(mm) => Ok(Width { mm, font_pt }),
            Err(_) => Err("give one-column, two-columns, slide, or millimetres".into()),
        },
    }
}

fn class_colour(text: &str) -> Result<(String, u32), String> {
    let parsed = text.rsplit_once('=').and_then(|(class, colour)| {
        let digits = Some(colour.trim_start_matches('#')).filter(|digits| digits.len() == 6)?;
        Some((class.into(), u32::from_str_radix(digits, 16).ok()?))
    });
    parsed.ok_or("give a class and six hexadecimal digits, such as disease=#d55e00".into())
}

impl FigureFlags {
    pub fn print(&self) -> Print {
        let usual = Print::default();
        Print {
            width_mm: self.figure_width.map_or(usual.width_mm, |width| width.mm),
            height_mm: self.figure_height,
            font_pt: self.font_size.or(self.figure_width.map(|width| width.font_pt)).unwrap_or(usual.font_pt),
            dpi: self.dpi.unwrap_or(usual.dpi),
            is_grey: self.greyscale,
        }
    }

    /// On top of those that a project has.
    pub fn looks(&self, mut looks: Looks) -> Looks {
        looks.colours.extend(self.colour.iter().cloned());
        if !self.class_order.is_empty() {
            looks.order.clone_from(&self.class_order);
        }
        looks
    }
}
