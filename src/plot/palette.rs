//! The colours of plots, on light and on dark paper.

use super::figure::Ink;
use plotters::prelude::RGBColor;

/// Six of Okabe and Ito's and a near black, which stay apart for colour-blind eyes, and more for studies with many classes.
const LIGHT: [u32; 20] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x333333, 0x6b5b00, 0x5b2a9d, 0xb3123f, 0x7fb800,
    0x00b8b8, 0xe530c8, 0x14306b, 0xa9744f, 0x1d5c2e, 0xf58f8f, 0x9488f0, 0xbdb000, 0x6e1f1f,
];
const DARK: [u32; 20] = [
    0x56b4e9, 0xff8a3d, 0x2fc99b, 0xe59cc4, 0xf0e442, 0x8f9bff, 0xdddddd, 0xc9a66b, 0xb06cf5, 0xff5470, 0xa4de2c,
    0x4be3e3, 0xff5ce1, 0x3f7be0, 0xc27a45, 0x3d9e52, 0xffc2c2, 0xd6ccff, 0xa39b2a, 0xc75050,
];

/// Far enough apart to survive printing. Series also differ by their dots and dashes there.
const GREYS: [u32; 4] = [0x000000, 0x8c8c8c, 0x505050, 0xb0b0b0];
/// Black numbers stay readable on the shades of this.
const GREY_SHADE: u32 = 0x404040;
/// In colour, dots and dashes change after this many series.
const SERIES_PER_STYLE: usize = 7;
const STYLES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    Light,
    Dark,
    Grey,
}

#[derive(Clone, Copy)]
pub struct Palette<'a> {
    pub theme: Theme,
    /// By series, the colours that the user has chosen.
    pub chosen: &'a [Option<u32>],
}

fn rgb(colour: u32) -> RGBColor {
    let [_, red, green, blue] = colour.to_be_bytes();
    RGBColor(red, green, blue)
}

/// A colour is chosen for light paper, and a dark one would vanish on a dark screen.
fn lightened(RGBColor(red, green, blue): RGBColor) -> RGBColor {
    const LEAST_LEVEL: u8 = 170;
    let lift = LEAST_LEVEL.saturating_sub(red.max(green).max(blue));
    RGBColor(red + lift, green + lift, blue + lift)
}

/// On light paper, where none is chosen.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn usual_colour(series: usize) -> u32 {
    LIGHT[series % LIGHT.len()]
}

impl Palette<'_> {
    fn themed(self, light: u32, dark: u32) -> RGBColor {
        match self.theme {
            Theme::Light => rgb(light),
            Theme::Dark => rgb(dark),
            // These are all but grey already.
            Theme::Grey => RGBColor(rgb(light).1, rgb(light).1, rgb(light).1),
        }
    }

    /// From 0 to 2: which dot and which dashes, so that many series do not differ by colour alone.
    pub fn style(self, ink: Ink) -> usize {
        match ink {
            Ink::Series(index) if self.theme == Theme::Grey => index % STYLES,
            // A colour that comes round again has another style.
            Ink::Series(index) => (index % LIGHT.len() / SERIES_PER_STYLE + index / LIGHT.len()) % STYLES,
            _ => 0,
        }
    }

    pub fn paper(self) -> RGBColor {
        self.themed(0xffffff, 0x1a2027)
    }

    pub fn grid(self) -> RGBColor {
        self.themed(0xeceff2, 0x2a323b)
    }

    pub fn text(self) -> RGBColor {
        if self.theme == Theme::Grey { rgb(GREYS[0]) } else { self.themed(0x3c4a58, 0xc3ccd6) }
    }

    pub fn of(self, ink: Ink) -> RGBColor {
        match ink {
            Ink::Series(index) if self.theme == Theme::Grey => rgb(GREYS[index % GREYS.len()]),
            Ink::Series(index) => match self.chosen.get(index) {
                Some(&Some(colour)) if self.theme == Theme::Dark => lightened(rgb(colour)),
                Some(&Some(colour)) => rgb(colour),
                _ => self.themed(LIGHT[index % LIGHT.len()], DARK[index % DARK.len()]),
            },
            Ink::Shade if self.theme == Theme::Grey => rgb(GREY_SHADE),
            Ink::Shade => self.themed(LIGHT[0], DARK[0]),
            Ink::Strong => self.themed(0x1c2733, 0xe6ebf0),
            Ink::Faint => self.themed(0xa3adb8, 0x6c7885),
        }
    }
}
