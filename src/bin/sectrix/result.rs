//! The options and the output of every command whose answer is a region.

use std::cell::OnceCell;

use clap::Args;
use sectrix::{Outline, Page, Pieces, Repair, Rounded, Rounding, dxf, svg};

use crate::failure::Failure;
use crate::options::{Options, positive};
use crate::output::{check_format, counted, deliver, json_writer, note};

#[derive(Args)]
pub struct Shaping {
    /// How far the output may stray where it cannot hold the true curve [default: 1e-6 of the result's size]
    #[arg(long, value_name = "T", value_parser = positive)]
    pub tolerance: Option<f64>,
    /// Put every point, control points too, on a multiple of G; the result stays valid, and within 2G
    #[arg(long, value_name = "G", value_parser = positive)]
    grid: Option<f64>,
    /// Run outer contours clockwise and holes the other way, as TrueType does
    #[arg(long)]
    clockwise: bool,
}

impl Shaping {
    fn rounding(&self) -> Rounding {
        Rounding::new().with_tolerance(self.tolerance).with_grid(self.grid).with_clockwise(self.clockwise)
    }

    /// The tolerance for curves that are fitted before the operation, if the options set one.
    pub fn fit_tolerance(&self) -> Option<f64> {
        self.rounding().tolerance()
    }

    /// Refuses an output file that could not be written. Commands ask before they compute.
    pub fn check(&self, options: &Options) -> Result<(), Failure> {
        let extension = check_format(options, &["svg", "dxf", "curves"])?;
        if extension.as_deref() == Some("curves") && (self.grid.is_some() || self.clockwise) {
            let cause = "a .curves file holds the exact result, so --grid and --clockwise do not apply";
            return Err(Failure::usage(format!("{cause}; write .json, .svg or .dxf")));
        }
        Ok(())
    }

    /// Rounds each outline by itself, and writes them as one answer.
    pub fn deliver(
        &self,
        outlines: &[Outline],
        page: &Page,
        repairs: &[Repair],
        options: &Options,
    ) -> Result<(), Failure> {
        // Neighbours share their conics only if they share a tolerance.
        let widest = || outlines.iter().map(Outline::default_tolerance).reduce(f64::max);
        let rounding = self.rounding().with_tolerance(self.fit_tolerance().or_else(widest));
        let round = |pieces: Pieces| -> sectrix::Result<Vec<Rounded>> {
            outlines.iter().map(|outline| outline.round(&rounding.with_pieces(pieces))).collect()
        };
        let kept = OnceCell::new();
        let all = || kept.get_or_init(|| round(Pieces::Any).map(Rounded::from_iter)).as_ref().map_err(Clone::clone);
        let summary = || {
            let Rounded { contours, area, .. } = all()?;
            let pieces = counted(contours.iter().map(Vec::len).sum(), "piece", "pieces");
            let faces =
                if outlines.len() == 1 { String::new() } else { counted(outlines.len(), "face", "faces") + ", " };
            Ok(format!("{faces}{}, {pieces}, area {area:?}", counted(contours.len(), "contour", "contours")))
        };
        let picture = || {
            if page.lacks_units() {
                note("warning: the DXF drawing states no units, so the SVG is sized in millimetres; set its $INSUNITS");
            }
            let each = round(Pieces::ArcsAndCubics)?;
            let tolerance = each.first().map_or(0.0, |first| first.tolerance);
            let shapes: Vec<_> = each.into_iter().map(|rounded| rounded.contours).collect();
            Ok(svg::shapes(&shapes, page, tolerance)?)
        };
        let scene = || outlines.iter().map(|outline| Ok(format!("{}\n", outline.to_curve()?))).collect();
        deliver(
            options,
            summary,
            || Ok(json_writer(options, repairs).region(all()?, page)?),
            &[("svg", &picture), ("dxf", &|| Ok(dxf::contours(&all()?.contours, page)?)), ("curves", &scene)],
        )
    }
}
