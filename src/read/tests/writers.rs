//! Writes one spectrum in every format, independently of the readers.

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::GzEncoder, write::ZlibEncoder};
use std::io::{Cursor, Write};

pub type Files = Vec<(String, Vec<u8>)>;

/// With m/z = (100 + i)², which a time-of-flight calibration can express too.
pub struct Sample(pub Vec<u32>);

impl Sample {
    pub fn mz(&self) -> Vec<f64> {
        (0..self.0.len()).map(|i| ((100 + i) * (100 + i)) as f64).collect()
    }

    pub fn intensities(&self) -> Vec<f64> {
        self.0.iter().map(|&count| count.into()).collect()
    }

    pub fn text(&self, separator: &str, decimal: &str, line_end: &str) -> String {
        let line = |(mz, count)| format!("{mz}{decimal}0{separator}{count}{line_end}");
        self.mz().into_iter().zip(&self.0).map(line).collect()
    }

    pub fn matrix_rows(&self) -> String {
        let row = |values: Vec<f64>| values.iter().map(|value| format!(",{value}")).collect::<String>();
        format!("sample,class{}\nE1,case{}\n", row(self.mz()), row(self.intensities()))
    }

    pub fn matrix_columns(&self) -> String {
        format!("m/z;E1\nclass;case\n{}", self.text(";", ",", "\n"))
    }

    pub fn bruker(&self, big_endian: bool) -> Files {
        let acqu = format!(
            "##TITLE= test\n##$TD= {}\n##$DELAY= 100\n##$DW= 1\n##$ML1= 1e12\n##$ML2= 0\n##$ML3= 0\n##$BYTORDA= {}\n##END=\n",
            self.0.len(),
            u8::from(big_endian)
        );
        let fid = self.0.iter().flat_map(|count| if big_endian { count.to_be_bytes() } else { count.to_le_bytes() });
        vec![("s/0_A1/1/1SLin/acqu".into(), acqu.into()), ("s/0_A1/1/1SLin/fid".into(), fid.collect())]
    }

    /// Each array comes with the accessions that describe it.
    fn mzml(&self, arrays: [(&[u32], Vec<u8>); 2]) -> String {
        let term = |accession: &u32| format!(r#"<cvParam accession="MS:{accession}"/>"#);
        let array = |((terms, bytes), role): (&(&[u32], Vec<u8>), u32)| {
            let terms: String = terms.iter().chain([&role]).map(term).collect();
            format!("<binaryDataArray>{terms}<binary>{}</binary></binaryDataArray>", BASE64_STANDARD.encode(bytes))
        };
        let arrays: String = arrays.iter().zip([1000514, 1000515]).map(array).collect();
        format!(
            r#"<mzML><spectrum id="a" defaultArrayLength="{}">{}{arrays}</spectrum></mzML>"#,
            self.0.len(),
            term(&1000128)
        )
    }

    pub fn mzml_plain(&self) -> String {
        let counts: Vec<u8> = self.0.iter().flat_map(|count| count.to_le_bytes()).collect();
        self.mzml([(&[1000523], doubles(&self.mz())), (&[1000519, 1000574], zlib(&counts))])
    }

    pub fn mzml_numpress(&self) -> String {
        let fixed: Vec<i64> = self.mz().iter().map(|mz| (mz * 8.0) as i64).collect();
        let mut linear = 8f64.to_be_bytes().to_vec();
        linear.extend(fixed[..2].iter().flat_map(|&value| (value as u32).to_le_bytes()));
        linear.extend(half_bytes(fixed.windows(3).map(|three| (three[2] - 2 * three[1] + three[0]) as u32)));
        self.mzml([(&[1002312], linear), (&[1002313], half_bytes(self.0.iter().copied()))])
    }

    pub fn mzxml(&self) -> String {
        let pairs = self.mz().into_iter().zip(self.intensities()).flat_map(|(mz, count)| [mz as f32, count as f32]);
        let peaks = BASE64_STANDARD.encode(pairs.flat_map(f32::to_be_bytes).collect::<Vec<_>>());
        let count = self.0.len();
        format!(
            r#"<mzXML><scan num="1" msLevel="1" peaksCount="{count}"><peaks precision="32">{peaks}</peaks></scan></mzXML>"#
        )
    }

    pub fn msd(&self) -> String {
        let array = |name: &str, values: Vec<f64>| {
            let data = BASE64_STANDARD.encode(zlib(&doubles(&values)));
            format!(r#"<{name} precision="64" compression="zlib" endian="little">{data}</{name}>"#)
        };
        format!(
            "<mSD><spectrum>{}{}</spectrum></mSD>",
            array("mzArray", self.mz()),
            array("intArray", self.intensities())
        )
    }

    pub fn ciphergen(&self) -> String {
        let counts: String = self.0.iter().map(|count| format!("{count} ")).collect();
        let fields = [
            ("ionSourceVoltage", "1"),
            ("digitizerRate", "1"),
            ("massCalibrationA", "1"),
            ("massCalibrationB", "0"),
            ("massCalibrationT0", "-100"),
            ("tofDataSamples", &counts),
        ];
        format!("<spectrum>{}</spectrum>", fields.map(|(name, value)| format!("<{name}>{value}</{name}>")).concat())
    }

    pub fn workbook(&self) -> Vec<u8> {
        let row = |(line, (mz, count))| {
            format!(r#"<row r="{line}"><c r="A{line}"><v>{mz}</v></c><c r="B{line}"><v>{count}</v></c></row>"#)
        };
        let rows: String = (1..).zip(self.mz().into_iter().zip(&self.0)).map(row).collect();
        let related = |kind: &str, target: &str| {
            let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
            format!(r#"<Relationships><Relationship Id="r1" Type="{kind}" Target="{target}"/></Relationships>"#)
        };
        let parts = [
            ("_rels/.rels", related("officeDocument", "xl/workbook.xml")),
            ("xl/workbook.xml", r#"<workbook><sheets><sheet name="a" r:id="r1"/></sheets></workbook>"#.into()),
            ("xl/_rels/workbook.xml.rels", related("worksheet", "worksheets/a.xml")),
            ("xl/worksheets/a.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
        ];
        zip(&parts.map(|(name, text)| (name.into(), text.into())).into())
    }
}

fn doubles(values: &[f64]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// Numpress integers, in the form that counts leading zeros.
fn half_bytes(values: impl Iterator<Item = u32>) -> Vec<u8> {
    let halves = |value: u32| {
        let zeros = value.leading_zeros() / 4;
        [zeros as u8].into_iter().chain((0..8 - zeros).map(move |place| (value >> (4 * place)) as u8 & 15))
    };
    values.flat_map(halves).collect::<Vec<_>>().chunks(2).map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0)).collect()
}

fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(files: &Files) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name.as_str(), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn tar(files: &Files) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_ustar();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, &bytes[..]).unwrap();
    }
    archive.into_inner().unwrap()
}

pub fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}
