//! The sections of a DXF file: its units, layers, blocks and model space.

use std::collections::HashMap;
use std::ops::Range;

use super::record::Record;
use crate::curve::limits::PARAMETRIC_DEGREE;
use crate::error::Result;
use crate::format::copies::{ARC_NUMBERS, Item};
use crate::format::units::Units;

const FROZEN: usize = 1;

pub(super) struct Layer {
    pub(super) name: String,
    /// It hides its entities.
    pub(super) is_off: bool,
    /// It also hides all that is in the blocks inserted on it.
    pub(super) is_frozen: bool,
}

pub(super) struct File<'a> {
    /// Each is a record and those that belong to it, such as vertices.
    pub(super) entities: Vec<&'a [Record<'a>]>,
    pub(super) model: Range<usize>,
    /// Under the name in capitals: the head of a block, and its entities.
    blocks: HashMap<String, (Record<'a>, Range<usize>)>,
    /// Those of the table; entities may name others.
    pub(super) layers: Vec<Layer>,
    pub(super) units: Units,
}

impl<'a> File<'a> {
    pub(super) fn new(records: &'a [Record<'a>]) -> Self {
        let belongs = |record: &Record| ["VERTEX", "ATTRIB", "SEQEND"].iter().any(|kind| record.is(kind));
        let entities: Vec<_> = records.chunk_by(|_, next| belongs(next)).collect();
        let (mut model, mut blocks, mut layers, mut units) = (0..0, HashMap::new(), Vec::new(), None);
        let mut open: Option<(Record, usize)> = None;
        for (index, record) in entities.iter().map(|entity| entity[0]).enumerate() {
            if record.is("SECTION") || record.is("BLOCK") {
                open = Some((record, index + 1));
                units = units.or_else(|| record.list(9).find(|variable| variable.is("$INSUNITS")));
            } else if let Some((head, start)) = open.take_if(|_| record.is("ENDSEC") || record.is("ENDBLK")) {
                if head.is("BLOCK") {
                    blocks.insert(head.name(2).to_uppercase(), (head, start..index));
                } else if head.name(2).eq_ignore_ascii_case("ENTITIES") {
                    model = start..index;
                }
            } else if record.is("LAYER") {
                let is_off = record.texts(62).any(|colour| colour.starts_with('-'));
                let is_frozen = record.whole(70).unwrap_or(0) & FROZEN != 0;
                layers.push(Layer { name: record.name(2), is_off, is_frozen });
            }
        }
        // Some programs leave the section empty, and put the drawing in the block that stands for it.
        let own_block = ["*MODEL_SPACE", "$MODEL_SPACE"].iter().find_map(|name| blocks.get(*name));
        let model = own_block.filter(|_| model.is_empty()).map_or(model, |(_, entities)| entities.clone());
        let units = units.and_then(|variable| Units::from_code(variable.whole(70).ok()?)).unwrap_or(Units::UNSTATED);
        Self { entities, model, blocks, layers, units }
    }

    pub(super) fn block(&self, insert: &Record) -> Option<&(Record<'a>, Range<usize>)> {
        self.blocks.get(&insert.name(2).to_uppercase())
    }

    pub(super) fn describe(&self, index: usize) -> Result<Item<usize>> {
        let records = self.entities[index];
        let entity = &records[0];
        let mut item =
            Item { mark: entity.mark(), numbers: count_numbers(records)?, children: Vec::new(), copies: 1.0 };
        if entity.is("INSERT") {
            item.children = self.block(entity).map_or(0..0, |block| block.1.clone()).collect();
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
        return Ok(written * (entity.whole(71)?.clamp(3, PARAMETRIC_DEGREE) + 1));
    }
    let is_round = ["CIRCLE", "ARC", "ELLIPSE"].iter().any(|kind| entity.is(kind));
    let is_arc = |(code, value): &&(i16, &str)| (*code == 42 && value.parse() != Ok(0.0)) || *code == 51;
    Ok(written + ARC_NUMBERS * if is_round { 1 } else { groups.filter(is_arc).count() })
}

/// The columns and rows of copies that an insertion makes.
pub(super) fn grid(insert: &Record) -> Result<[usize; 2]> {
    Ok([insert.whole(70)?.max(1), insert.whole(71)?.max(1)])
}
