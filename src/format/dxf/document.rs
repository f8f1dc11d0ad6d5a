//! The frame of a written DXF file: the least that AutoCAD 2000 needs around the entities.

use std::fmt::{Display, Write};

use crate::format::units::Units;

/// The handles of the fixed records come before those of the entities.
const FIRST_ENTITY: usize = 0x100;
const MODEL_SPACE: usize = 0x20;

/// A table: its name, the class of its records, and their names.
type Table = (&'static str, &'static str, &'static [&'static str]);

/// The least that a drawing of this version must have.
const TABLES: [Table; 9] = [
    ("VPORT", "", &[]),
    ("LTYPE", "AcDbLinetypeTableRecord", &["ByBlock", "ByLayer", "Continuous"]),
    ("LAYER", "AcDbLayerTableRecord", &["0"]),
    ("STYLE", "AcDbTextStyleTableRecord", &["Standard"]),
    ("VIEW", "", &[]),
    ("UCS", "", &[]),
    ("APPID", "AcDbRegAppTableRecord", &["ACAD"]),
    ("DIMSTYLE", "", &[]),
    ("BLOCK_RECORD", "AcDbBlockTableRecord", &SPACES),
];
const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];

/// Pairs of a group code and a value.
#[derive(Default)]
pub(super) struct Groups(String);

impl Groups {
    pub(super) fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        _ = writeln!(self.0, "{code:>3}\n{value}");
        self
    }

    /// The shortest digits that give the number back, with an exponent if it is very large or small.
    pub(super) fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.put(code, format_args!("{value:?}"))
    }

    pub(super) fn point(&mut self, code: u16, point: &[f64]) -> &mut Self {
        for (code, value) in (code..).step_by(10).zip(point.iter().chain(&[0.0]).take(3)) {
            self.number(code, *value);
        }
        self
    }

    fn record(&mut self, kind: &str, handle: usize, owner: usize) -> &mut Self {
        self.put(0, kind).put(5, format_args!("{handle:X}")).put(330, format_args!("{owner:X}"))
    }

    fn entity(&mut self, kind: &str, handle: usize, owner: usize, class: &str) -> &mut Self {
        self.record(kind, handle, owner).put(100, "AcDbEntity").put(8, "0").put(100, class)
    }

    fn section(&mut self, name: &str, fill: impl FnOnce(&mut Self)) {
        fill(self.put(0, "SECTION").put(2, name));
        self.put(0, "ENDSEC");
    }

    fn tables(&mut self) {
        for ((name, class, records), table) in TABLES.into_iter().zip(1..) {
            self.put(0, "TABLE").put(2, name).put(5, format_args!("{table:X}")).put(330, 0);
            self.put(100, "AcDbSymbolTable").put(70, records.len());
            if name == "DIMSTYLE" {
                self.put(100, "AcDbDimStyleTable");
            }
            let first = if name == "BLOCK_RECORD" { MODEL_SPACE } else { 0x40 + 4 * table };
            for (record, handle) in records.iter().zip(first..) {
                self.record(name, handle, table).put(100, "AcDbSymbolTableRecord").put(100, class).put(2, record);
                match name {
                    "LTYPE" => self.put(70, 0).put(3, "").put(72, 65).put(73, 0).number(40, 0.0),
                    "LAYER" => self.put(70, 0).put(62, 7).put(6, "Continuous").put(390, "F"),
                    "STYLE" => self.put(70, 0).number(40, 0.0).number(41, 1.0).put(3, "txt"),
                    "APPID" => self.put(70, 0),
                    _ => self,
                };
            }
            self.put(0, "ENDTAB");
        }
    }

    fn blocks(&mut self) {
        for (name, space) in SPACES.into_iter().zip(MODEL_SPACE..) {
            self.entity("BLOCK", space + 4, space, "AcDbBlockBegin").put(2, name).put(70, 0).point(10, &[0.0; 2]);
            self.put(3, name).put(1, "").entity("ENDBLK", space + 8, space, "AcDbBlockEnd");
        }
    }

    /// The root dictionary, the groups, and the plot style that the layer names.
    fn objects(&mut self) {
        self.record("DICTIONARY", 0xC, 0).put(100, "AcDbDictionary");
        self.put(3, "ACAD_GROUP").put(350, "D").put(3, "ACAD_PLOTSTYLENAME").put(350, "E");
        self.record("DICTIONARY", 0xD, 0xC).put(100, "AcDbDictionary");
        self.record("ACDBDICTIONARYWDFLT", 0xE, 0xC).put(100, "AcDbDictionary").put(3, "Normal").put(350, "F");
        self.put(100, "AcDbDictionaryWithDefault").put(340, "F").record("ACDBPLACEHOLDER", 0xF, 0xE);
    }
}

/// The entities of the model space.
#[derive(Default)]
pub(super) struct Document {
    entities: Groups,
    count: usize,
}

impl Document {
    pub(super) fn entity(&mut self, kind: &str, class: &str) -> &mut Groups {
        self.count += 1;
        self.entities.entity(kind, FIRST_ENTITY + self.count - 1, MODEL_SPACE, class)
    }

    pub(super) fn finish(self, units: Units) -> String {
        let (mut file, unused) = (Groups::default(), FIRST_ENTITY + self.count);
        file.section("HEADER", |header| {
            header.put(9, "$ACADVER").put(1, "AC1015").put(9, "$HANDSEED").put(5, format_args!("{unused:X}"));
            header.put(9, "$INSUNITS").put(70, units.code());
            header.put(9, "$MEASUREMENT").put(70, u8::from(!units.is_imperial()));
        });
        file.section("CLASSES", |_| {});
        file.section("TABLES", Groups::tables);
        file.section("BLOCKS", Groups::blocks);
        file.section("ENTITIES", |entities| entities.0.push_str(&self.entities.0));
        file.section("OBJECTS", Groups::objects);
        file.put(0, "EOF");
        file.0
    }
}
