//! DXF drawings of AutoCAD 2000, with rational SPLINE entities.

use std::fmt::{Display, Write};

use sectrix::{Approximation, Arrangement, RationalBezier};

use super::default_tolerance;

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
struct Groups(String);

impl Groups {
    fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        _ = writeln!(self.0, "{code:>3}\n{value}");
        self
    }

    /// The shortest digits that give the number back, with an exponent if it is very large or small.
    fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.put(code, format_args!("{value:?}"))
    }

    fn point(&mut self, code: u16, point: &[f64]) -> &mut Self {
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

#[derive(Default)]
struct Drawing {
    entities: Groups,
    count: usize,
}

impl Drawing {
    fn entity(&mut self, kind: &str, class: &str) -> &mut Groups {
        self.count += 1;
        self.entities.entity(kind, FIRST_ENTITY + self.count - 1, MODEL_SPACE, class)
    }

    fn point(&mut self, point: &[f64]) {
        self.entity("POINT", "AcDbPoint").point(10, point);
    }

    /// A clamped spline. A closed one ends where it starts; readers disagree on what the flag for that means.
    fn spline<const N: usize>(&mut self, knots: &[f64], points: &[[f64; N]], weights: &[f64]) {
        const RATIONAL: u8 = 4;
        const PLANAR: u8 = 8;
        let groups = self.entity("SPLINE", "AcDbSpline");
        if N == 2 {
            groups.point(210, &[0.0, 0.0, 1.0]);
        }
        groups.put(70, if N == 2 { RATIONAL | PLANAR } else { RATIONAL }).put(71, knots.len() - points.len() - 1);
        groups.put(72, knots.len()).put(73, points.len()).put(74, 0);
        knots.iter().for_each(|knot| _ = groups.number(40, *knot));
        points.iter().zip(weights).for_each(|(point, weight)| _ = groups.point(10, point).number(41, *weight));
    }

    /// A LINE for each segment, and a SPLINE for each smooth run of pieces of one degree.
    fn pieces(&mut self, pieces: &[RationalBezier]) {
        let goes_on = |before: &RationalBezier, after: &RationalBezier| match (&before.points[..], &after.points[..]) {
            ([.., _, a, b], [c, d, _, ..]) if b == c && before.points.len() == after.points.len() => {
                (*b - *a).cross(*d - *c).abs() < 1e-9 * (*b - *a).dot(*d - *c)
            }
            _ => false,
        };
        // The weights of a run are scaled to agree at its joints, so they can grow or shrink without bound.
        let mut growth = 1.0;
        let stays_moderate = |before: &RationalBezier, after: &RationalBezier| {
            growth *= before.weights[before.weights.len() - 1] / before.weights[0];
            let stays = goes_on(before, after) && (1e-4..=1e4).contains(&growth);
            growth = if stays { growth } else { 1.0 };
            stays
        };
        for run in pieces.chunk_by(stays_moderate) {
            let (degree, start) = (run[0].points.len() - 1, run[0].points[0]);
            let (mut knots, mut points, mut weights) = (vec![0.0; degree + 1], vec![[start.x, start.y]], vec![1.0]);
            for (piece, knot) in run.iter().zip(1..) {
                let scale = weights[weights.len() - 1] / piece.weights[0];
                knots.extend(std::iter::repeat_n(f64::from(knot), degree + usize::from(knot as usize == run.len())));
                points.extend(piece.points[1..].iter().map(|point| [point.x, point.y]));
                weights.extend(piece.weights[1..].iter().map(|weight| weight * scale));
            }
            match degree {
                1 => _ = self.entity("LINE", "AcDbLine").point(10, &points[0]).point(11, &points[1]),
                _ => self.spline(&knots, &points, &weights),
            }
        }
    }

    fn finish(self) -> String {
        let (mut file, unused) = (Groups::default(), FIRST_ENTITY + self.count);
        file.section("HEADER", |header| {
            header.put(9, "$ACADVER").put(1, "AC1015").put(9, "$HANDSEED").put(5, format_args!("{unused:X}"));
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

/// A SPLINE for each spline, and a POINT for each isolated point.
pub fn splines<const N: usize>(result: &Approximation<N>) -> String {
    let mut drawing = Drawing::default();
    for form in result.splines.iter().map(|spline| spline.to_bspline()) {
        drawing.spline(&form.knots, &form.points, &form.weights);
    }
    result.points.iter().for_each(|point| drawing.point(point));
    drawing.finish()
}

/// The edges, and a POINT for each isolated vertex.
pub fn edges(map: &Arrangement, tolerance: Option<f64>) -> sectrix::Result<String> {
    let (mut drawing, tolerance) = (Drawing::default(), tolerance.unwrap_or(default_tolerance(map.view())));
    for edge in map.edges() {
        drawing.pieces(&edge.pieces(tolerance)?);
    }
    let isolated = map.vertices().filter(|vertex| vertex.half_edges().next().is_none()).map(|vertex| vertex.position());
    isolated.filter(|point| point.is_finite()).for_each(|point| drawing.point(&[point.x, point.y]));
    Ok(drawing.finish())
}

pub fn contours(contours: &[Vec<RationalBezier>]) -> String {
    let mut drawing = Drawing::default();
    contours.iter().for_each(|pieces| drawing.pieces(pieces));
    drawing.finish()
}
