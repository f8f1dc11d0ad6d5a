//! Scene text. Every line is read and measured before any polynomial is expanded.

mod atom;
mod circle;
mod equation;
mod estimate;
mod expand;
mod expression;
mod formula;
mod joined;
mod line;
mod name;
mod patch;
mod path;
mod root;
mod token;
mod trimmed;
mod tuple;

use std::str::FromStr;

use dashu_ratio::RBig;

use self::estimate::Cost;
use self::line::{Line, Statement, read_line};
use self::trimmed::trimmed_curve;
use super::cursor::{Cursor, Mark, Source, lines};
use super::scene::{Fill, Filling, Scene};
use crate::control::{guarded, par_map};
use crate::curve::limits::Budget;
use crate::curve::{Curve, ExactPoint, Rational, SpaceCurve, Window};
use crate::error::{Error, Result};
use crate::region::{FillRule, Part};

/// The text that one task reads.
const BLOCK_BYTES: usize = 1 << 16;
/// The blocks that are read between two looks for an error.
const WAVE_BLOCKS: usize = 32;

pub(super) fn read_text(source: Source) -> Result<Scene> {
    let mut lines = read_lines(source)?;
    let mut boxes = lines.extract_if(.., |line| matches!(line.statement, Statement::Box { .. }));
    let (window, second) = (boxes.next(), boxes.next());
    drop(boxes);
    if let Some(second) = second {
        return Err(source.error(second.mark, "a scene has only one box; remove one of them"));
    }
    let mut in_space = lines.iter().find(|line| matches!(&line.statement, Statement::Implicit(it) if it.has_z));
    let mut corners = None;
    if let Some(line @ Line { statement: Statement::Box { corners: given, in_space: deep }, mark, .. }) = &window {
        if in_space.is_some() && !deep {
            return Err(source.error(*mark, "the box of a space curve needs three numbers a corner"));
        }
        in_space = in_space.or(deep.then_some(line));
        corners = Some((**given).clone());
    }
    match in_space.map(|line| line.mark) {
        Some(mark) => space_scene(&lines, corners, mark, source),
        None => plane_scene(lines, corners, source),
    }
}

/// Reads a text that is one value.
fn read_whole<T>(text: &str, read: fn(&mut Cursor) -> Result<T>) -> Result<T> {
    guarded(|| {
        let budget = Budget::full();
        let mut cursor = Source { text, budget: &budget }.cursor(text);
        let value = read(&mut cursor)?;
        cursor.expect_end("nothing more").map(|()| value)
    })
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_whole(text, formula::read_constant).map(Self)
    }
}

/// Reads two coordinates, of which each may be a `root`.
pub(super) fn read_algebraic_point(text: &str) -> Result<ExactPoint> {
    read_whole(text, root::read_coordinates).map(ExactPoint::algebraic)
}

fn read_lines(source: Source<'_>) -> Result<Vec<Line<'_>>> {
    fn read_block<'a>(block: &'a str, source: Source) -> Result<Vec<Line<'a>>> {
        let mut found = Vec::with_capacity(block.len() / 40);
        for line in lines(block) {
            found.extend(read_line(line, source)?);
        }
        Ok(found)
    }
    let mut all = Vec::new();
    let mut cost = Cost::default();
    for wave in blocks(source.text).chunks(WAVE_BLOCKS) {
        // A block that fails here is read again in its turn, with the file's budget and with places. So neither
        // the verdict nor the message depends on the threads.
        let attempts = par_map(wave, 1, |block| read_block(block, Source { text: "", budget: &Budget::small() }));
        all.reserve(attempts.iter().flatten().map(Vec::len).sum());
        for (block, attempt) in wave.iter().zip(attempts) {
            let lines = attempt.or_else(|_| read_block(block, source))?;
            for line in &lines {
                for equation in line.statement.equations() {
                    source.at(line.mark, cost.add(equation.cost, source.text.len()))?;
                }
            }
            all.extend(lines);
        }
    }
    Ok(all)
}

/// Cuts a text at line ends.
fn blocks(mut text: &str) -> Vec<&str> {
    let mut blocks = Vec::new();
    while !text.is_empty() {
        let beyond = text.as_bytes().get(BLOCK_BYTES..).unwrap_or_default();
        let end = beyond.iter().position(|&byte| byte == b'\n').map_or(text.len(), |end| BLOCK_BYTES + end + 1);
        let (block, rest) = text.split_at(end);
        blocks.push(block);
        text = rest;
    }
    blocks
}

fn plane_scene(lines: Vec<Line>, corners: Option<[[RBig; 3]; 2]>, source: Source) -> Result<Scene> {
    let equations = lines.iter().filter_map(|line| match &line.statement {
        Statement::Implicit(equation) => Some(&**equation),
        _ => None,
    });
    let mut expanded = par_map(&equations.collect::<Vec<_>>(), 64, |equation| equation.expand()).into_iter();
    let mut curves: Vec<Curve> = Vec::with_capacity(lines.len());
    let mut fills = Ok(Vec::new());
    for Line { name, mark, statement } in lines {
        let (curve, fill) = match statement {
            Statement::Path(path) if fills.is_ok() && path.is_closed_path() => {
                (path, Ok(Fill::Rule(FillRule::NonZero)))
            }
            Statement::Path(path) => (path, Err("an open path has no inside; close it, with `Z` or as a `polygon`")),
            Statement::Trimmed(parts) => match trimmed_curve(&parts, source)? {
                curve if curve.is_closed_path() => (curve, Ok(Fill::Rule(FillRule::NonZero))),
                curve => (curve, Err("an open edge or path has no inside; close it with `then`, or remove it")),
            },
            Statement::Implicit(_) => match source.at(mark, expanded.next().expect("one for each equation"))? {
                (curve, positive) if positive.is_empty() => {
                    (curve, Err("an equation has no inside; write `<` or `>` for `=`"))
                }
                (curve, positive) => (curve, Ok(Fill::Positive(positive))),
            },
            Statement::Patch(patch, None) => (patch, Err("a patch has no inside; write `< 0` or `> 0` after it")),
            Statement::Patch(patch, Some(outline)) => {
                (patch, Ok(Fill::Part(Part::Filled(*outline, FillRule::EvenOdd))))
            }
            Statement::Box { .. } => continue,
        };
        curves.push(if let Some(name) = name { curve.named(&name::unescaped(name)) } else { curve });
        match (&mut fills, fill) {
            (Ok(fills), Ok(fill)) => fills.push(fill),
            (Ok(_), Err(cause)) => fills = Err(source.error(mark, cause)),
            (Err(_), _) => {}
        }
    }
    let window = corners.map(|[[x0, y0, _], [x1, y1, _]]| Window { low: [x0, y0], high: [x1, y1] });
    Ok(Scene { window, ..Scene::new(curves, fills.map_or_else(Filling::Refused, Filling::Each)) })
}

/// `mark` is the line that puts the scene in space.
fn space_scene(lines: &[Line], window: Option<[[RBig; 3]; 2]>, mark: Mark, source: Source) -> Result<Scene> {
    let refusal = || source.error(mark, "a scene with z is a space curve, which is exactly two equations and a box");
    let surface = |line: &Line| match &line.statement {
        Statement::Implicit(equation) if !equation.is_inequality() => source.at(line.mark, equation.surface()),
        _ => Err(refusal()),
    };
    let [first, second] = lines else { return Err(refusal()) };
    let space_curve = Some(SpaceCurve { surfaces: [surface(first)?, surface(second)?], window });
    let no_region = source.locate(Error::input("a space curve has no inside; give a scene in x and y"), mark);
    Ok(Scene { space_curve, ..Scene::new(Vec::new(), Filling::Refused(no_region)) })
}
