//! The colours of plots, on light and on dark paper.

use super::figure::Ink;
use plotters::prelude::RGBColor;

/// Okabe and Ito's eight, which stay apart for colour-blind eyes, and twelve more for studies with many classes.
const LIGHT: [u32; 20] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6b5b00, 0x555555, 0x5b2a9d, 0xb3123f, 0x7fb800,
    0x00b8b8, 0xe530c8, 0x14306b, 0xa9744f, 0x1d5c2e, 0xf58f8f, 0x9488f0, 0xbdb000, 0x6e1f1f,
];
const DARK: [u32; 20] = [
    0x56b4e9, 0xff8a3d, 0x2fc99b, 0xe59cc4, 0xf0e442, 0x8f9bff, 0xc9a66b, 0xbbbbbb, 0xb06cf5, 0xff5470, 0xa4de2c,
    0x4be3e3, 0xff5ce1, 0x3f7be0, 0xc27a45, 0x3d9e52, 0xffc2c2, 0xd6ccff, 0xa39b2a, 0xc75050,
];

#[derive(Clone, Copy)]
pub struct Palette {
    pub is_dark: bool,
}

impl Palette {
    fn themed(self, light: u32, dark: u32) -> RGBColor {
        let [_, red, green, blue] = if self.is_dark { dark } else { light }.to_be_bytes();
        RGBColor(red, green, blue)
    }

    pub fn paper(self) -> RGBColor {
        self.themed(0xffffff, 0x1a2027)
    }

    pub fn grid(self) -> RGBColor {
        self.themed(0xeceff2, 0x2a323b)
    }

    pub fn text(self) -> RGBColor {
        self.themed(0x3c4a58, 0xc3ccd6)
    }

    pub fn of(self, ink: Ink) -> RGBColor {
        match ink {
            Ink::Series(index) => self.themed(LIGHT[index % LIGHT.len()], DARK[index % DARK.len()]),
            Ink::Strong => self.themed(0x1c2733, 0xe6ebf0),
            Ink::Faint => self.themed(0xa3adb8, 0x6c7885),
        }
    }
}
