//! The answer of `analyze`.

use serde::{Serialize, Serializer};

use super::{Position, Writer};
use crate::analysis::{CurvePoint, SingularKind, SingularPoint};
use crate::error::Result;
use crate::format::findings::Findings;
use crate::order;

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

impl Writer {
    /// What was found on each of the `curves`.
    pub fn findings(&self, findings: &[Findings]) -> Result<String> {
        self.document(&Answer { curves: findings.iter().map(|found| self.report(found)).collect::<Result<_>>()? })
    }

    fn report(&self, found: &Findings) -> Result<Report> {
        let position = |point: &CurvePoint| self.position(point.position(), |digits| point.digits(digits));
        let positions = |points: &Vec<CurvePoint>| points.iter().map(position).collect::<Result<Vec<_>>>();
        let singular = |singular: &SingularPoint| {
            Ok(Singular {
                position: position(&singular.point)?,
                multiplicity: singular.multiplicity,
                branches: singular.branches.len(),
                tangents: singular.branches.iter().map(|branch| [branch.tangent.x, branch.tangent.y]).collect(),
                kind: singular.kind,
            })
        };
        let extreme = |extreme: &order::Extreme| {
            Ok(Extreme { position: position(&extreme.point)?, side: Findings::side(extreme) })
        };
        let component = |component: &order::Component| {
            let bounds = component.bounding_box;
            let bounds = [[bounds.x0, bounds.y0], [bounds.x1, bounds.y1]];
            Component { closed: component.is_closed, segments: component.joints.len() - 1, bounds }
        };
        Ok(Report {
            singular: found.analysis.singular.iter().map(singular).collect::<Result<_>>()?,
            flexes: positions(&found.analysis.flexes)?,
            extremes: found.analysis.extremes.iter().map(extreme).collect::<Result<_>>()?,
            components: found.components.iter().map(component).collect(),
            silhouette: found.silhouette.as_ref().map(positions).transpose()?,
            with_tangent: found.with_tangent.as_ref().map(positions).transpose()?,
        })
    }
}
