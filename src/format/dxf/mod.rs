//! DXF drawings. [`Scene`] reads them, and the functions here write them.

mod document;
mod entity;
mod record;
mod runs;
mod write;

use std::collections::HashMap;
use std::ops::Range;

use dashu_ratio::RBig;

use self::entity::{Drawing, own_coordinates, read_entity};
use self::record::{Record, read_groups};
pub use self::write::{contours, edges, splines};
use super::copies::{ARC_NUMBERS, Item, check_copies};
use super::cursor::{Source, is_space, lines, quoted};
use super::page::{Medium, Page};
use super::scene::{Filling, Scene};
use super::units::Units;
use super::warnings::Warnings;
use crate::control::checkpoint;
use crate::curve::limits::PARAMETRIC_DEGREE;
use crate::curve::{Affine, Curve, cos_sin};
use crate::error::Result;

/// No scene starts like this, since a constant is not a curve.
pub(super) fn is_dxf(text: &str) -> bool {
    let mut lines = lines(text.trim_start_matches(is_space)).map(str::trim);
    matches!((lines.next(), lines.next()), (Some("999"), Some(_)) | (Some("0"), Some("SECTION" | "section" | "EOF")))
}

pub(super) fn read_dxf(source: Source) -> Result<Scene> {
    let groups = read_groups(source)?;
    let records = Record::all(&groups, source);
    let file = File::new(&records);
    check_copies(file.model.clone(), source, |index| file.describe(index))?;
    let mut walk = Walk { file: &file, curves: Vec::new(), warnings: Warnings::default() };
    walk.visit(file.model.clone(), &Affine::IDENTITY)?;
    let stated = groups.windows(2).find(|pair| pair[0] == (9, "$INSUNITS"));
    let units = stated.and_then(|pair| Units::from_code(pair[1].1.parse().ok()?)).unwrap_or(Units::UNSTATED);
    Ok(Scene { warnings: walk.warnings.0, page: Page(Medium::Cad(units)), ..Scene::new(walk.curves, Filling::Outline) })
}

struct File<'a> {
    /// Each is a record and those that belong to it, such as vertices.
    entities: Vec<&'a [Record<'a>]>,
    model: Range<usize>,
    /// Under the name in capitals: the head of a block, and its entities.
    blocks: HashMap<String, (Record<'a>, Range<usize>)>,
}

impl<'a> File<'a> {
    fn new(records: &'a [Record<'a>]) -> Self {
        let belongs = |record: &Record| ["VERTEX", "ATTRIB", "SEQEND"].iter().any(|kind| record.is(kind));
        let entities: Vec<_> = records.chunk_by(|_, next| belongs(next)).collect();
        let (mut model, mut blocks) = (0..0, HashMap::new());
        let mut open: Option<(Record, usize)> = None;
        for (index, record) in entities.iter().map(|entity| entity[0]).enumerate() {
            if record.is("SECTION") || record.is("BLOCK") {
                open = Some((record, index + 1));
            } else if let Some((head, start)) = open.take_if(|_| record.is("ENDSEC") || record.is("ENDBLK")) {
                if head.is("BLOCK") {
                    blocks.insert(name(&head), (head, start..index));
                } else if name(&head) == "ENTITIES" {
                    model = start..index;
                }
            }
        }
        Self { entities, model, blocks }
    }

    fn block(&self, insert: &Record) -> Result<&(Record<'a>, Range<usize>)> {
        let name = name(insert);
        let missing = || insert.source.error(insert.mark(), format!("the block {} is not in this file", quoted(&name)));
        self.blocks.get(&name).ok_or_else(missing)
    }

    fn describe(&self, index: usize) -> Result<Item<usize>> {
        let records = self.entities[index];
        let entity = &records[0];
        let mut item =
            Item { mark: entity.mark(), numbers: count_numbers(records)?, children: Vec::new(), copies: 1.0 };
        if entity.is("INSERT") {
            item.children = self.block(entity)?.1.clone().collect();
            item.copies = grid(entity)?.map(|count| count as f64).iter().product();
        }
        Ok(item)
    }
}

/// Roughly, and with something for the text that has to be read again for each copy.
fn count_numbers(records: &[Record]) -> Result<usize> {
    let (entity, groups) = (&records[0], records.iter().flat_map(|record| record.groups));
    let written = 8 + groups.clone().map(|(_, value)| 1 + value.len() / 32).sum::<usize>();
    if entity.is("SPLINE") {
        // Each span gets control points of its own.
        return Ok(written * (entity.whole(71)?.min(PARAMETRIC_DEGREE) + 1));
    }
    let is_round = ["CIRCLE", "ARC", "ELLIPSE"].iter().any(|kind| entity.is(kind));
    let bulges = groups.filter(|(code, value)| *code == 42 && value.parse() != Ok(0.0)).count();
    Ok(written + ARC_NUMBERS * if is_round { 1 } else { bulges })
}

fn name(record: &Record) -> String {
    record.texts(2).next().unwrap_or_default().to_uppercase()
}

/// The columns and rows of copies that an insertion makes.
fn grid(insert: &Record) -> Result<[usize; 2]> {
    Ok([insert.whole(70)?.max(1), insert.whole(71)?.max(1)])
}

struct Walk<'a> {
    file: &'a File<'a>,
    curves: Vec<Curve>,
    warnings: Warnings,
}

impl Walk<'_> {
    /// The depth has been checked.
    fn visit(&mut self, entities: Range<usize>, map: &Affine) -> Result<()> {
        for &records in &self.file.entities[entities] {
            checkpoint();
            let entity = &records[0];
            let (invisible, on_paper) = (entity.whole(60)? == 1, entity.whole(67)? == 1);
            if on_paper {
                self.warnings.add("paper space is skipped");
            } else if !invisible {
                let result = if entity.is("INSERT") { self.insert(entity, map) } else { self.draw(records, map) };
                entity.source.at(entity.mark(), result)?;
            }
        }
        Ok(())
    }

    /// `map` after the entity's own coordinates.
    fn placed(&mut self, entity: &Record, map: &Affine) -> Result<Option<Affine>> {
        let own = own_coordinates(entity)?;
        if own.is_none() {
            self.warnings.add("entities in tilted planes are skipped; flatten the drawing");
        }
        Ok(own.map(|own| map.after(&own)))
    }

    fn draw(&mut self, records: &[Record], map: &Affine) -> Result<()> {
        let entity = &records[0];
        let (curve, map) = match read_entity(records)? {
            Drawing::World(curve) => (curve, Some(map.clone())),
            Drawing::Own(curve) => (curve, self.placed(entity, map)?),
            Drawing::Skipped(warning) => {
                self.warnings.add(&warning);
                return Ok(());
            }
        };
        let Some(map) = map.filter(|_| !curve.pieces().is_empty()) else { return Ok(()) };
        let mut heights = records.iter().flat_map(|record| record.groups).filter(|(code, _)| (30..=38).contains(code));
        if heights.any(|(_, z)| z.parse() != Ok(0.0)) {
            self.warnings.add("z coordinates are skipped, so the drawing is read as seen from above");
        }
        self.curves.push(map.apply_to_path(curve, entity.source.budget)?);
        Ok(())
    }

    fn insert(&mut self, insert: &Record, map: &Affine) -> Result<()> {
        let (head, entities) = self.file.block(insert)?;
        let Some(map) = self.placed(insert, map)?.filter(|_| !entities.is_empty()) else { return Ok(()) };
        let [columns, rows] = grid(insert)?;
        for cell in (0..rows).flat_map(|row| (0..columns).map(move |column| [column, row])) {
            let map = copy_map(insert, head, &map, cell)?;
            self.visit(entities.clone(), &map)?;
        }
        Ok(())
    }
}

/// From a block's coordinates to the drawing's, for the copy in one column and row.
fn copy_map(insert: &Record, block: &Record, outer: &Affine, [column, row]: [usize; 2]) -> Result<Box<Affine>> {
    let steps = [
        Affine::translation(insert.point(10)?),
        Affine::rotation(cos_sin(&insert.number(50)?)?),
        Affine::translation([insert.number(44)? * RBig::from(column), insert.number(45)? * RBig::from(row)]),
        Affine::scale([insert.number_or(41, RBig::ONE)?, insert.number_or(42, RBig::ONE)?]),
        Affine::translation(block.point(10)?.map(|value| -value)),
    ];
    steps.iter().try_fold(Box::new(outer.clone()), |map, step| {
        let map = map.after(step);
        insert.source.budget.admit_all(map.numbers()).map(|()| Box::new(map))
    })
}
