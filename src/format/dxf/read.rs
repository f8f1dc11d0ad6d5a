//! Drawing the model space, with its blocks inserted.

use std::collections::HashMap;
use std::ops::Range;

use dashu_ratio::RBig;

use super::entity::{circular_arc, ellipse, multiline, own_coordinates, polyline, solid};
use super::file::{File, Layer, grid};
use super::hatch::hatch;
use super::record::{Record, read_groups};
use super::round::{circular, whole_turn};
use super::spline::{Codes, spline};
use crate::control::checkpoint;
use crate::curve::{Affine, Curve, cos_sin};
use crate::error::Result;
use crate::format::copies::check_copies;
use crate::format::cursor::{Source, is_space, lines, quoted};
use crate::format::layers::{Layers, hidden_note};
use crate::format::page::{Medium, Page};
use crate::format::scene::{Filling, Request, Scene};
use crate::format::warnings::Warnings;

const CLOSED: usize = 1;
const POLYLINE_IN_SPACE: usize = 8;
const POLYLINE_MESH: usize = 16 | 64;
/// A vertex that is a control point of a smoothed polyline, and does not lie on it.
const VERTEX_OF_FRAME: usize = 16;
const EXTERNAL_BLOCK: usize = 4;

/// No scene starts like this, since a constant is not a curve.
pub(in crate::format) fn is_dxf(text: &str) -> bool {
    let mut lines = lines(text.trim_start_matches(is_space)).map(str::trim);
    matches!((lines.next(), lines.next()), (Some("999"), Some(_)) | (Some("0"), Some("SECTION" | "section" | "EOF")))
}

pub(in crate::format) fn read_dxf(source: Source, request: &Request) -> Result<Scene> {
    let groups = read_groups(source)?;
    let records = Record::all(&groups, source);
    let mut file = File::new(&records);
    check_copies(file.model.clone(), source, |index| file.describe(index))?;
    let (layers, page) = (std::mem::take(&mut file.layers), Page(Medium::Cad(file.units)));
    let mut walk = Walk {
        file: &file,
        chosen: &request.layers,
        places: layers.iter().map(|layer| layer.name.to_uppercase()).zip(0..).collect(),
        layers,
        hidden: Vec::new(),
        curves: Vec::new(),
        hatches: Vec::new(),
        warnings: Warnings::default(),
    };
    walk.visit(file.model.clone(), &page.affine_to(&request.frame), None)?;
    let Walk { layers, hidden, curves, hatches, warnings: Warnings(mut warnings), .. } = walk;
    warnings.extend(hidden_note(&hidden.iter().map(|layer| layers[*layer].name.clone()).collect::<Vec<_>>()));
    let layers = layers.into_iter().map(|layer| layer.name).collect();
    Ok(Scene { warnings, page, layers, ..Scene::new(curves, Filling::LineWork { hatches, may_be_empty: false }) })
}

struct Walk<'a> {
    file: &'a File<'a>,
    chosen: &'a Layers,
    layers: Vec<Layer>,
    /// The index of each layer, under its name in capitals.
    places: HashMap<String, usize>,
    /// The layer of each entity that was left out since it is not shown.
    hidden: Vec<usize>,
    curves: Vec<Curve>,
    hatches: Vec<usize>,
    warnings: Warnings,
}

impl Walk<'_> {
    /// `outer` is the layer of the insertion that led here. The depth has been checked.
    fn visit(&mut self, entities: Range<usize>, map: &Affine, outer: Option<usize>) -> Result<()> {
        for &records in &self.file.entities[entities] {
            checkpoint();
            let entity = &records[0];
            if outer.is_none() && entity.whole(67)? == 1 {
                if !entity.is("VIEWPORT") {
                    self.warnings.add("paper space is skipped");
                }
                continue;
            }
            let layer = self.layer_of(entity, outer);
            if entity.whole(60)? == 1 || !self.admits(layer, entity.is("INSERT")) {
                continue;
            }
            let result = if entity.is("INSERT") { self.insert(records, map, layer) } else { self.draw(records, map) };
            entity.source.at(entity.mark(), result)?;
        }
        Ok(())
    }

    /// In a block, layer 0 stands for that of the insertion.
    fn layer_of(&mut self, entity: &Record, outer: Option<usize>) -> usize {
        let name = Some(entity.name(8)).filter(|name| !name.is_empty()).unwrap_or_else(|| "0".into());
        outer.filter(|_| name == "0").unwrap_or_else(|| {
            *self.places.entry(name.to_uppercase()).or_insert_with(|| {
                self.layers.push(Layer { name, is_off: false, is_frozen: false });
                self.layers.len() - 1
            })
        })
    }

    /// An insertion is entered for the sake of the other layers in its block, unless it is frozen.
    fn admits(&mut self, index: usize, is_insertion: bool) -> bool {
        let layer = &self.layers[index];
        let is_hidden = layer.is_frozen || (layer.is_off && !is_insertion);
        if self.chosen.is_selective() {
            return self.chosen.has(&layer.name) || (is_insertion && !is_hidden);
        } else if is_hidden && self.hidden.last() != Some(&index) {
            self.hidden.push(index);
        }
        !is_hidden
    }

    fn draw(&mut self, records: &[Record], map: &Affine) -> Result<()> {
        let entity = &records[0];
        let flag = |bits: usize| entity.whole(70).map(|flags| flags & bits != 0);
        // With each curve goes the code of its elevation, if it is in the entity's own coordinates.
        let (curve, elevation) = match entity.kind().to_ascii_uppercase().as_str() {
            "POINT" => (Curve::exact_polyline(vec![entity.point(10)?])?, None),
            "LINE" | "3DLINE" => (Curve::exact_polyline(vec![entity.point(10)?, entity.point(11)?])?, None),
            "CIRCLE" => (circular(entity, whole_turn())?, Some(30)),
            "ARC" => (circular_arc(entity)?, Some(30)),
            "ELLIPSE" => (ellipse(entity)?, None),
            "SPLINE" => (spline(entity, Codes { degree: 71, weight: 41 }, flag(CLOSED)?)?, None),
            "SOLID" | "TRACE" => (solid(entity, [11, 13, 12])?, Some(30)),
            "3DFACE" if !entity.has_any(&[30, 31, 32, 33]) => (solid(entity, [11, 12, 13])?, None),
            "MLINE" => {
                self.warnings.add("the caps, joints and breaks of `MLINE` entities are skipped; explode them");
                (multiline(entity)?, None)
            }
            "HATCH" => (hatch(entity)?, Some(30)),
            "LWPOLYLINE" => (polyline(entity.list(10).collect(), flag(CLOSED)?)?, Some(38)),
            "POLYLINE" if !flag(POLYLINE_MESH)? => {
                let is_on = |it: &&Record| it.is("VERTEX") && it.whole(70).unwrap_or(0) & VERTEX_OF_FRAME == 0;
                let curve = polyline(records.iter().filter(is_on).copied().collect(), flag(CLOSED)?)?;
                (curve, (!flag(POLYLINE_IN_SPACE)?).then_some(30))
            }
            kind => {
                self.skip(kind);
                return Ok(());
            }
        };
        if curve.pieces().is_empty() {
            return Ok(());
        }
        let has_any = |codes: &[i16]| records.iter().any(|record| record.has_any(codes));
        if has_any(&[30, 31, 38]) {
            self.warnings.add("z coordinates are skipped, so the drawing is read as seen from above");
        }
        if (entity.is("LWPOLYLINE") || entity.is("POLYLINE")) && has_any(&[40, 41, 43]) {
            self.warnings.add("the width of polylines is skipped, so they are read as their centre lines");
        }
        if ["HATCH", "SOLID", "TRACE", "3DFACE"].iter().any(|kind| entity.is(kind)) {
            self.hatches.push(self.curves.len());
        }
        let own = elevation.map_or(Ok(Affine::IDENTITY), |code| own_coordinates(entity, || entity.number(code)))?;
        let curve = own.apply_to_path(curve, entity.source.budget)?;
        self.curves.push(map.apply_to_path(curve, entity.source.budget)?);
        Ok(())
    }

    fn skip(&mut self, kind: &str) {
        let cure = match kind {
            "POLYLINE" => return self.warnings.add("meshes are skipped"),
            "REGION" | "3DSOLID" | "MPOLYGON" | "ACAD_PROXY_ENTITY" => "; explode them into lines and arcs",
            _ => "",
        };
        self.warnings.add(&format!("{} entities are skipped{cure}", quoted(kind)));
    }

    fn insert(&mut self, records: &[Record], map: &Affine, layer: usize) -> Result<()> {
        let insert = &records[0];
        if records.iter().any(|record| record.is("ATTRIB")) {
            self.skip("ATTRIB");
        }
        let is_here = |(head, _): &&(Record, _)| head.whole(70).unwrap_or(0) & EXTERNAL_BLOCK == 0;
        let Some((head, entities)) = self.file.block(insert).filter(is_here) else {
            let name = quoted(&insert.name(2));
            self.warnings.add(&format!("the block {name} is not in this file, and is skipped; bind it in"));
            return Ok(());
        };
        let map = map.after(&own_coordinates(insert, || insert.number(30))?);
        let [columns, rows] = if entities.is_empty() { [0; 2] } else { grid(insert)? };
        for cell in (0..rows).flat_map(|row| (0..columns).map(move |column| [column, row])) {
            let map = copy_map(insert, head, &map, cell)?;
            self.visit(entities.clone(), &map, Some(layer))?;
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
