//! `sectrix arrange`

use clap::Args;
use sectrix::Arrangement;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::{Source, arrange};
use crate::numbering::Numbering;
use crate::options::{Options, positive};
use crate::output::{check_format, counted, deliver};
use crate::page;
use crate::write::json::{Position, document};
use crate::write::{dxf, svg};

/// Find the vertices, edges and faces that curves make
///
/// With -o it writes a picture (.svg), a page to explore in a browser (.html), a drawing for CAD (.dxf), or the
/// whole structure (.json).
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix arrange -e 'x^2 + y^2 = 1' -e 'y = x^3' -o picture.svg\n  \
    sectrix arrange scene.curves -o scene.html\n  sectrix arrange drawing.svg --json --digits 30")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Draw the cells of the subdivision too
    #[arg(long)]
    cells: bool,
    /// Check every invariant of the result
    #[arg(long)]
    validate: bool,
    /// How far implicit edges may stray in a DXF file [default: 1e-6 of the scene's size]
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: Option<f64>,
}

#[derive(Serialize)]
struct Answer {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    faces: Vec<Face>,
}

#[derive(Serialize)]
struct Vertex {
    #[serde(flatten)]
    position: Position,
    curves: Vec<usize>,
}

#[derive(Serialize)]
struct Edge {
    from: Option<usize>,
    to: Option<usize>,
    left: usize,
    right: usize,
    curves: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ranges: Vec<Range>,
}

#[derive(Serialize)]
struct Range {
    curve: usize,
    from: f64,
    to: f64,
}

#[derive(Serialize)]
struct Face {
    bounded: bool,
    boundaries: Vec<Vec<Step>>,
    isolated: Vec<usize>,
}

#[derive(Serialize)]
struct Step {
    edge: usize,
    reversed: bool,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &["dxf", "html", "svg"])?;
    let text = arguments.source.text()?;
    let scene = text.plane_scene()?;
    let map = arrange(&scene)?;
    if arguments.validate {
        map.validate()?;
    }
    let summary = || {
        let vertices = counted(map.vertices().count(), "vertex", "vertices");
        Ok(format!(
            "{vertices}, {}, {}",
            counted(map.edges().len(), "edge", "edges"),
            counted(map.faces().len(), "face", "faces")
        ))
    };
    let picture = || {
        let mut picture = svg::Picture::new(map.view(), scene.is_y_down());
        picture.faces(map)?;
        if arguments.cells {
            picture.cells(&map.cells()?);
        }
        picture.edges(map)?;
        picture.vertices(map);
        Ok(picture.finish())
    };
    let page = || page::finished(&text, &scene, map);
    let drawing = || Ok(dxf::edges(map, arguments.tolerance)?);
    deliver(
        options,
        summary,
        || document(&answer(map, options)?),
        &[("dxf", &drawing), ("html", &page), ("svg", &picture)],
    )
}

fn answer(map: &Arrangement, options: &Options) -> Result<Answer, Failure> {
    let numbers = Numbering::new(map);
    let vertex = |vertex: sectrix::Vertex| {
        let position = Position::new(vertex.position(), |digits| vertex.digits(digits), options)?;
        Ok(Vertex { position, curves: vertex.curves().into_iter().map(|curve| numbers.curves[curve]).collect() })
    };
    let edge = |edge: sectrix::Edge| {
        let [from, to] = edge.ends().map(|end| end.map(|vertex| numbers.vertices[vertex.id()]));
        let [left, right] = edge.faces().map(|face| numbers.faces[face.id()]);
        let along = edge.curves();
        let mut curves: Vec<usize> = along.iter().map(|along| numbers.curves[along.curve]).collect();
        let ranges = along
            .iter()
            .zip(&curves)
            .filter_map(|(along, curve)| along.range.map(|[from, to]| Range { curve: *curve, from, to }));
        let ranges = ranges.collect();
        curves.dedup();
        Edge { from, to, left, right, curves, ranges }
    };
    let face = |face: sectrix::Face| {
        let step =
            |half: sectrix::HalfEdge| Step { edge: numbers.edges[half.edge().id()], reversed: half.is_reversed() };
        Face {
            bounded: face.is_bounded(),
            boundaries: [face.outer()]
                .into_iter()
                .chain(face.holes())
                .map(|cycle| cycle.half_edges().map(step).collect())
                .collect(),
            isolated: face.isolated_vertices().map(|vertex| numbers.vertices[vertex.id()]).collect(),
        }
    };
    Ok(Answer {
        vertices: map.vertices().map(vertex).collect::<Result<_, Failure>>()?,
        edges: map.edges().map(edge).collect(),
        faces: map.faces().map(face).collect(),
    })
}
