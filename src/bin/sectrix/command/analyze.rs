//! `sectrix analyze`

use std::fmt::Write;

use clap::Args;
use sectrix::kurbo::{BezPath, Shape};
use sectrix::{Analysis, CurvePoint, ExactPoint, PreparedCurve, Scene, SingularKind};
use serde::{Serialize, Serializer};

use crate::failure::Failure;
use crate::input::{Source, arrange};
use crate::options::{Options, pair};
use crate::output::{check_format, counted, deliver};
use crate::write::json::{Position, document};
use crate::write::svg::Picture;

/// List each curve's singular points, flexes, extreme points and components
#[derive(Args)]
#[command(after_help = "Example:\n  sectrix analyze -e '(x^2 + y^2)^2 + 3x^2y = y^3' -o trifolium.svg")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// List too the points whose tangents pass through this point
    #[arg(long, value_name = "X,Y", value_parser = pair, allow_hyphen_values = true)]
    seen_from: Option<ExactPoint>,
    /// List too the points whose tangents have this direction
    #[arg(long, value_name = "DX,DY", value_parser = pair, allow_hyphen_values = true)]
    tangent: Option<ExactPoint>,
}

#[derive(Serialize)]
struct Answer {
    curves: Vec<Report>,
}

#[derive(Serialize)]
struct Report {
    singular: Vec<Singular>,
    flexes: Vec<Position>,
    extremes: Vec<Extreme>,
    components: Vec<Component>,
    #[serde(skip_serializing_if = "Option::is_none")]
    silhouette: Option<Vec<Position>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    with_tangent: Option<Vec<Position>>,
}

#[derive(Serialize)]
struct Singular {
    #[serde(flatten)]
    position: Position,
    multiplicity: usize,
    branches: usize,
    tangents: Vec<[f64; 2]>,
    #[serde(serialize_with = "by_name")]
    kind: SingularKind,
}

fn by_name<S: Serializer>(kind: &SingularKind, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(kind)
}

#[derive(Serialize)]
struct Extreme {
    #[serde(flatten)]
    position: Position,
    side: &'static str,
}

#[derive(Serialize)]
struct Component {
    closed: bool,
    segments: usize,
    /// JSON has no infinity, so a side that is not there is `null`.
    bounds: [[f64; 2]; 2],
}

/// What is known of one curve.
struct Findings {
    analysis: Analysis,
    components: Vec<sectrix::Component>,
    silhouette: Option<Vec<CurvePoint>>,
    with_tangent: Option<Vec<CurvePoint>>,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &["svg"])?;
    let scene = arguments.source.plane_scene()?;
    let study = |curve: &sectrix::Curve| -> sectrix::Result<Findings> {
        let (prepared, window) = (PreparedCurve::new(curve, scene.window())?, scene.window());
        Ok(Findings {
            analysis: prepared.analyze()?,
            components: prepared.components(),
            silhouette: arguments.seen_from.clone().map(|eye| curve.silhouette(eye, window)).transpose()?,
            with_tangent: arguments.tangent.clone().map(|way| curve.points_with_tangent(way, window)).transpose()?,
        })
    };
    let findings = scene.curves().iter().map(study).collect::<Result<Vec<_>, _>>()?;
    let answer = Answer { curves: findings.iter().map(|found| found.report(options)).collect::<Result<_, _>>()? };
    deliver(options, || Ok(answer.summary()), || document(&answer), &[("svg", &|| picture(&scene, &findings))])
}

impl Findings {
    fn report(&self, options: &Options) -> Result<Report, Failure> {
        let position = |point: &CurvePoint| Position::new(point.position(), |digits| point.digits(digits), options);
        let positions = |points: &Vec<CurvePoint>| points.iter().map(position).collect::<Result<Vec<_>, _>>();
        let singular = |singular: &sectrix::SingularPoint| {
            Ok(Singular {
                position: position(&singular.point)?,
                multiplicity: singular.multiplicity,
                branches: singular.branches.len(),
                tangents: singular.branches.iter().map(|branch| [branch.tangent.x, branch.tangent.y]).collect(),
                kind: singular.kind,
            })
        };
        let extreme = |extreme: &sectrix::Extreme| {
            let sides = if extreme.outward.x == 0.0 { ["bottom", "top"] } else { ["left", "right"] };
            let side = sides[usize::from(extreme.outward.x + extreme.outward.y > 0.0)];
            Ok(Extreme { position: position(&extreme.point)?, side })
        };
        let component = |component: &sectrix::Component| {
            let bounds = component.bounding_box;
            let bounds = [[bounds.x0, bounds.y0], [bounds.x1, bounds.y1]];
            Component { closed: component.is_closed, segments: component.joints.len() - 1, bounds }
        };
        Ok(Report {
            singular: self.analysis.singular.iter().map(singular).collect::<Result<_, Failure>>()?,
            flexes: positions(&self.analysis.flexes)?,
            extremes: self.analysis.extremes.iter().map(extreme).collect::<Result<_, Failure>>()?,
            components: self.components.iter().map(component).collect(),
            silhouette: self.silhouette.as_ref().map(positions).transpose()?,
            with_tangent: self.with_tangent.as_ref().map(positions).transpose()?,
        })
    }
}

impl Answer {
    fn summary(&self) -> String {
        let mut text = String::new();
        for (number, report) in self.curves.iter().enumerate() {
            let closed = report.components.iter().filter(|component| component.closed).count();
            _ = writeln!(
                text,
                "curve {number}: {} ({closed} closed), {}, {}, {}",
                counted(report.components.len(), "component", "components"),
                counted(report.singular.len(), "singular point", "singular points"),
                counted(report.flexes.len(), "flex", "flexes"),
                counted(report.extremes.len(), "extreme point", "extreme points"),
            );
            let mut line = |what: &str, position: &Position, rest: &str| {
                let [x, y] = [&position.x, &position.y].map(|c| serde_json::to_string(c).unwrap_or_default());
                _ = writeln!(text, "  {what} at ({x}, {y}){rest}");
            };
            for Singular { position, multiplicity, branches, kind, .. } in &report.singular {
                let name = match kind {
                    SingularKind::Isolated => "isolated point".into(),
                    SingularKind::Ordinary => format!("ordinary {multiplicity}-fold point"),
                    SingularKind::Other => "singular point".into(),
                    _ => kind.to_string(),
                };
                let branches = counted(*branches, "real branch", "real branches");
                line(&name, position, &format!(", multiplicity {multiplicity}, {branches}"));
            }
            report.flexes.iter().for_each(|flex| line("flex", flex, ""));
            for Extreme { position, side } in &report.extremes {
                line(&format!("{side} extreme"), position, "");
            }
            report.silhouette.iter().flatten().for_each(|point| line("silhouette point", point, ""));
            report.with_tangent.iter().flatten().for_each(|point| line("given tangent", point, ""));
        }
        text
    }
}

fn picture(scene: &Scene, findings: &[Findings]) -> Result<String, Failure> {
    let singular = || findings.iter().flat_map(|found| &found.analysis.singular);
    let flexes = findings.iter().flat_map(|found| &found.analysis.flexes).map(CurvePoint::position);
    let extremes = findings.iter().flat_map(|found| &found.analysis.extremes).map(|extreme| extreme.point.position());
    let asked = findings.iter().flat_map(|found| found.silhouette.iter().chain(&found.with_tangent).flatten());
    let asked = asked.map(CurvePoint::position);
    // The view of an arrangement holds its nodes, so the marks that are not nodes yet are added as points.
    let mut map = arrange(scene)?.clone();
    map.insert_all(flexes.clone().chain(asked.clone()).filter_map(|point| sectrix::Curve::point(point).ok()))?;
    let mut picture = Picture::new(map.view(), scene.is_y_down());
    picture.edges(&map)?;
    let length = map.view().size().max_side() / 20.0;
    let tangents = singular().flat_map(|singular| {
        singular.branches.iter().map(|branch| -> (BezPath, String) {
            let (centre, arm) = (singular.point.position(), branch.tangent * length);
            let line = sectrix::kurbo::Line::new(if branch.is_cusp { centre } else { centre - arm }, centre + arm);
            (line.to_path(0.0), String::new())
        })
    });
    picture.paths("id=\"tangents\" stroke=\"#d6336c\" stroke-width=\"1\"", tangents);
    picture.dots("id=\"extremes\" fill=\"white\" stroke=\"#14202e\" stroke-width=\"1.2\"", 3.0, extremes);
    picture.dots("id=\"flexes\" fill=\"#2b8a3e\"", 4.0, flexes);
    picture.dots("id=\"silhouette\" fill=\"#f08c00\"", 4.0, asked);
    picture.dots("id=\"singular\" fill=\"#d6336c\"", 5.0, singular().map(|singular| singular.point.position()));
    Ok(picture.finish())
}
