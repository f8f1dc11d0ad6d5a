//! `sectrix analyze`

use std::fmt::Write;

use clap::Args;
use sectrix::{CurvePoint, ExactPoint, Findings, SingularKind, SingularPoint, json, svg};

use crate::failure::Failure;
use crate::operands::Source;
use crate::options::{Options, pair};
use crate::output::{check_format, counted, deliver, json_writer};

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

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &["svg"])?;
    let scene = arguments.source.plane_scene()?;
    let study = |curve| Findings::new(curve, scene.window(), arguments.seen_from.as_ref(), arguments.tangent.as_ref());
    let findings = scene.curves().iter().map(study).collect::<Result<Vec<_>, _>>()?;
    let writer = json_writer(options, scene.repairs());
    let summary = || findings.iter().enumerate().map(|(number, found)| summary(number, found, &writer)).collect();
    deliver(options, summary, || Ok(writer.findings(&findings)?), &[("svg", &|| Ok(svg::findings(&scene, &findings)?))])
}

fn summary(number: usize, found: &Findings, writer: &json::Writer) -> Result<String, Failure> {
    let (analysis, components) = (&found.analysis, &found.components);
    let mut text = format!(
        "curve {number}: {} ({} closed), {}, {}, {}\n",
        counted(components.len(), "component", "components"),
        components.iter().filter(|component| component.is_closed).count(),
        counted(analysis.singular.len(), "singular point", "singular points"),
        counted(analysis.flexes.len(), "flex", "flexes"),
        counted(analysis.extremes.len(), "extreme point", "extreme points"),
    );
    let mut line = |what: &str, point: &CurvePoint, rest: &str| -> Result<(), Failure> {
        _ = writeln!(text, "  {what} at {}{rest}", writer.position(point.position(), |digits| point.digits(digits))?);
        Ok(())
    };
    for SingularPoint { point, multiplicity, branches, kind, .. } in &analysis.singular {
        let name = match kind {
            SingularKind::Isolated => "isolated point".into(),
            SingularKind::Ordinary => format!("ordinary {multiplicity}-fold point"),
            SingularKind::Other => "singular point".into(),
            _ => kind.to_string(),
        };
        let branches = counted(branches.len(), "real branch", "real branches");
        line(&name, point, &format!(", multiplicity {multiplicity}, {branches}"))?;
    }
    analysis.flexes.iter().try_for_each(|flex| line("flex", flex, ""))?;
    for extreme in &analysis.extremes {
        line(&format!("{} extreme", Findings::side(extreme)), &extreme.point, "")?;
    }
    found.silhouette.iter().flatten().try_for_each(|point| line("silhouette point", point, ""))?;
    found.with_tangent.iter().flatten().try_for_each(|point| line("given tangent", point, ""))?;
    Ok(text)
}
