//! Regions. The packages have one class for what the library takes, a [`Region`], and what it gives, an [`Outline`].

use std::sync::{Arc, OnceLock};

use sectrix::kurbo::{Affine, BezPath, PathEl, Point};
use sectrix::{
    Cap, Curve, Error, ExactPoint, FillRule, Join, Operation, Outline, Page, Pen, Region, Scene, Transform, Window,
    boolean, clip, offset, stroke,
};

use super::scene::{Curves, Origin, restore, save};
use crate::argument::{Argument, choices};
use crate::fault::Result;
use crate::value::{Value, classes};

classes!(Area => "Region");

calls! {
    Long "Region.new" (source: Value, rule: Option<FillRule>, tolerance: Option<f64>) => Area::new(source, rule, tolerance)?;
    Long "Region.polygons" (polygons: Vec<Vec<Vec<Point>>>) =>
        Area::given(polygons.into_iter().map(polygon).collect::<Result<_>>()?, Origin::default());
    Long "Region.enclosed" (curves: Curves) => {
        let curves = curves.plane()?;
        Area::given(Region::enclosed(&curves.list)?, curves.origin)
    };
    Long "boolean" (operation: Operation, regions: Vec<Operand>) => combine(operation, &regions)?;
    Long "Region.offset" (
        area: Arc<Area>, distance: f64, join: Option<Join>, miter_limit: Option<f64>, tolerance: Option<f64>
    ) => Area::outlined(offset(area.region()?, distance, limited(join, miter_limit), tolerance)?, &area.origin);
    Long "stroke" (
        curves: Curves, width: f64, cap: Option<Cap>, join: Option<Join>, miter_limit: Option<f64>,
        dashes: Option<Vec<f64>>, dash_offset: Option<f64>, pen_transform: Option<[f64; 6]>,
        r#box: Option<Window>, tolerance: Option<f64>
    ) => {
        let curves = curves.within(r#box)?;
        let pen = Pen::new(width)
            .with_cap(cap.unwrap_or(Cap::Round))
            .with_join(limited(join, miter_limit))
            .with_dashes(dash_offset.unwrap_or(0.0), dashes.unwrap_or_default())
            .with_transform(pen_transform.map_or(Affine::IDENTITY, Affine::new));
        Area::outlined(stroke(&curves.list, curves.window.as_ref(), &pen, tolerance)?, &curves.origin)
    };
    Long "Region.transformed" (area: Arc<Area>, matrix: Transform) =>
        Area::given(area.region()?.transformed(&matrix)?, area.origin.clone());
    Long "Region.clip" (area: Arc<Area>, path: Curve) => clip(&path, area.region()?)?;
    Long "Region.contains" (area: Arc<Area>, point: ExactPoint) => area.region()?.contains(point)?;
    Long "Region.area" (area: Arc<Area>) => area.outline()?.area()?;
    Long "Region.bounds" (area: Arc<Area>) => area.outline()?.bounding_box();
    Long "Region.boundary" (area: Arc<Area>) => area.boundary()?;
    Brief "Region.page" (area: Arc<Area>) => area.origin.page.clone();
    Brief "Region.on_page" (area: Arc<Area>, page: Arc<Page>) =>
        Area { origin: Origin { page: Page::clone(&page), ..area.origin.clone() }, ..Area::clone(&area) };
    Brief "Region.repairs" (area: Arc<Area>) => &area.origin.repairs[..];
    Brief "Region.warnings" (area: Arc<Area>) => area.origin.warnings.clone();
    Long "Region.to_text" (area: Arc<Area>) => area.text()?;
    Long "Region.save" (area: Arc<Area>) => save(&(area.text()?, &area.origin.page))?;
    Long "Region.restore" (saved: String) => {
        let (text, page) = restore(&saved)?;
        Area { origin: Origin { page, ..Origin::default() }, ..Area::new(Value::Text(text), None, None)? }
    };
}

choices! {
    FillRule { "nonzero" => FillRule::NonZero, "evenodd" => FillRule::EvenOdd }
    Cap { "round" => Cap::Round, "butt" => Cap::Butt, "square" => Cap::Square }
    Join { "round" => Join::Round, "miter" => Join::Miter(SVG_MITER_LIMIT), "bevel" => Join::Bevel }
    Operation {
        "union" => Operation::Union,
        "intersection" => Operation::Intersection,
        "difference" => Operation::Difference,
        "xor" => Operation::Xor,
    }
}

const SVG_MITER_LIMIT: f64 = 4.0;

/// It starts with one of the two forms, and finds the other when that is asked for.
#[derive(Clone, Default)]
pub struct Area {
    region: OnceLock<Region>,
    outline: OnceLock<Outline>,
    /// The scene that it was parsed from, which is the only text of a region that is not bounded.
    text: Option<String>,
    pub origin: Origin,
}

/// No lock is held while a form is computed, since a time-out may never come back to free it.
fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get().map_or_else(|| compute().map(|computed| cell.get_or_init(|| computed)), Ok)
}

impl Area {
    fn new(source: Value, rule: Option<FillRule>, tolerance: Option<f64>) -> Result<Self> {
        match source {
            Value::Nothing => Ok(Self::given(Region::default(), Origin::default())),
            Value::Text(text) if rule.is_none() => {
                let scene = Scene::read(text.as_bytes())?;
                Ok(Self {
                    text: (*scene.page() == Page::default()).then_some(text),
                    ..Self::of_scene(&scene, tolerance)?
                })
            }
            Value::Object(ref object) if object.class == "Region" => source.to().map(Arc::unwrap_or_clone),
            Value::Object(ref object) if object.class == "Scene" => Self::of_scene(&*source.to::<Arc<_>>()?, tolerance),
            Value::Text(_) | Value::Object(_) => {
                Ok(Self::given(Region::filled(source.to()?, rule.unwrap_or_default())?, Origin::default()))
            }
            _ => source.is_not("a region, a closed curve or a text"),
        }
    }

    fn of_scene(scene: &Scene, tolerance: Option<f64>) -> Result<Self> {
        let ((region, warnings), mut origin) = (scene.region_and_warnings(tolerance)?, Origin::of(scene));
        origin.warnings.extend(warnings);
        Ok(Self::given(region, origin))
    }

    fn given(region: Region, origin: Origin) -> Self {
        Self { region: region.into(), origin, ..Self::default() }
    }

    pub fn outlined(outline: Outline, origin: &Origin) -> Self {
        Self { outline: outline.into(), origin: origin.clone(), ..Self::default() }
    }

    fn region(&self) -> Result<&Region> {
        cached(&self.region, || Ok(self.outline()?.to_region()?))
    }

    pub fn outline(&self) -> Result<&Outline> {
        cached(&self.outline, || Ok(boolean(Operation::Union, std::slice::from_ref(self.region()?))?))
    }

    fn boundary(&self) -> Result<Option<Curve>> {
        let outline = self.outline()?;
        Ok(outline.bounding_box().map(|_| outline.to_curve()).transpose()?)
    }

    fn text(&self) -> Result<String> {
        let written = || Ok(self.boundary()?.map(|curve| format!("{curve}\n")).unwrap_or_default());
        self.text.clone().map_or_else(written, Ok)
    }
}

/// A region, or what one is made from.
struct Operand(Arc<Area>);

impl Argument for Operand {
    fn from_value(value: Value) -> Result<Self> {
        match &value {
            Value::Object(object) if object.class == "Region" => value.to().map(Self),
            _ => Ok(Self(Area::new(value, None, None)?.into())),
        }
    }
}

fn combine(operation: Operation, operands: &[Operand]) -> Result<Area> {
    let (mut regions, mut origin) = (Vec::new(), Origin::default());
    for Operand(area) in operands {
        origin.add(&area.origin);
        regions.push(match origin.map_from(&area.origin.page) {
            Some(map) => area.region()?.transformed(&map)?,
            None => area.region()?.clone(),
        });
    }
    match (boolean(operation, &regions), operation) {
        // A result with no outline, such as a quadrant, can still be an operand.
        (Err(Error::Input { .. }), Operation::Union) => Ok(Area::given(regions.into_iter().collect(), origin)),
        (Err(Error::Input { .. }), Operation::Intersection) if !regions.is_empty() => {
            Ok(Area::given(regions.into_iter().reduce(Region::intersection).unwrap_or_default(), origin))
        }
        (outline, _) => Ok(Area::outlined(outline?, &origin)),
    }
}

/// A ring and its holes, in either direction.
fn polygon(rings: Vec<Vec<Point>>) -> Result<Region> {
    let mut path = BezPath::new();
    for (first, others) in rings.iter().filter_map(|ring| ring.split_first()) {
        path.move_to(*first);
        path.extend(others.iter().copied().map(PathEl::LineTo));
    }
    Ok(if path.is_empty() { Region::default() } else { Region::filled(Curve::try_from(&path)?, FillRule::EvenOdd)? })
}

fn limited(join: Option<Join>, miter_limit: Option<f64>) -> Join {
    match (join, miter_limit) {
        (Some(Join::Miter(_)), Some(limit)) => Join::Miter(limit),
        _ => join.unwrap_or(Join::Round),
    }
}
