//! All points of a query in one exact order.
//!
//! They are sorted by keys in `f64`. Points whose keys are within their errors are compared exactly afterwards.

use std::ops::Range;

use kurbo::{Point, Rect};

use super::PreparedCurve;
use super::place::Spot;
use super::point::sealed::Coordinates;
use crate::control::{checkpoint, par_map, par_sort};
use crate::curve::ExactPoint;
use crate::error::{Error, Result};
use crate::math::number::Interval;
use crate::math::real;

/// The default reach, as a share of the size of the scene.
const REACH: f64 = 0.05;
/// The points that one task places.
const BATCH: usize = 1024;

pub(super) struct OrderedPoints {
    /// In order. Two have the same place only if their nearest points are the same.
    pub(super) entries: Vec<Entry>,
    pub(super) far: Vec<usize>,
    pub(super) reach: f64,
    pub(super) marks: Vec<Option<Spot>>,
}

/// A point at one of its places in the order: its station, its key and its index, as one number that is quick to sort.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u128);

impl Entry {
    fn new(station: usize, key: u64, index: usize) -> Self {
        Self((station as u128) << 96 | u128::from(key) << 32 | index as u128)
    }

    pub(super) fn station(self) -> usize {
        (self.0 >> 96) as usize
    }

    /// First the bits of the least progress that it may have, made to sort as the number does; then an exact rank.
    fn key(self) -> u64 {
        (self.0 >> 32) as u64
    }

    pub(super) fn index(self) -> usize {
        self.0 as u32 as usize
    }

    pub(super) fn place(self) -> u128 {
        self.0 >> 32
    }

    fn ranked(self, rank: u64) -> Self {
        Self::new(self.station(), rank, self.index())
    }
}

fn key_of(progress: f64) -> u64 {
    let bits = progress.to_bits();
    if progress.is_sign_negative() { !bits } else { bits | 1 << 63 }
}

fn progress_of(key: u64) -> f64 {
    f64::from_bits(if key >> 63 == 1 { key ^ 1 << 63 } else { !key })
}

pub(super) fn within<'a>(entries: &'a [Entry], stations: &Range<usize>) -> &'a [Entry] {
    let [start, end] = [stations.start, stations.end].map(|k| entries.partition_point(|e| e.station() < k));
    &entries[start..end]
}

impl OrderedPoints {
    /// The marks are sorted with the points, and have the indices after theirs.
    pub(super) fn new<P: Coordinates>(
        curve: &PreparedCurve,
        points: &[P],
        marks: &[&P],
        reach: Option<f64>,
    ) -> Result<Self> {
        let count = points.len() + marks.len();
        if u32::try_from(count.max(curve.stations.len())).is_err() {
            return Err(Error::limit("more than 2^32 points or segments cannot be sorted"));
        } else if reach.is_some_and(|reach| reach.is_nan() || reach < 0.0) {
            return Err(Error::input("the reach must not be negative"));
        }
        let point = |index: usize| points.get(index).unwrap_or_else(|| marks[index - points.len()]);
        let size = scene_size(curve, points, marks);
        let (near, reach) = (1e-8 * size, reach.unwrap_or(REACH * size));
        let starts: Vec<usize> = (0..count).step_by(BATCH).collect();
        let batches = par_map(&starts, 1, |start| -> Result<_> {
            let (mut entries, mut widths, mut far) = (Vec::with_capacity(BATCH), Vec::with_capacity(BATCH), Vec::new());
            for index in *start..count.min(start + BATCH) {
                let spot = curve.place(point(index), near, reach)?;
                let progress = spot.and_then(|spot| spot.progress).unwrap_or(Interval::point(0.0));
                widths.push(progress.width().next_up());
                let Some(Spot { station, .. }) = spot else {
                    far.extend((index < points.len()).then_some(index));
                    continue;
                };
                let key = key_of(progress.low().max(f64::MIN));
                let entry = |station: &usize| Entry::new(*station, key, index);
                curve.visits_of(&station).iter().for_each(|station| entries.push(entry(station)));
            }
            Ok((entries, widths, far))
        });
        let (mut entries, mut widths, mut far) = (Vec::with_capacity(count), Vec::with_capacity(count), Vec::new());
        for batch in batches {
            let batch = batch?;
            entries.extend(batch.0);
            widths.extend(batch.1);
            far.extend(batch.2);
        }
        par_sort(&mut entries);
        let widest = widths.iter().copied().fold(0.0, f64::max);
        let mut done = 0;
        while done < entries.len() {
            let length = unsettled(&entries[done..], &widths, widest);
            match &mut entries[done..done + length] {
                [alone] => *alone = alone.ranked(done as u64),
                run => settle(curve, run, done as u64, reach, |index| point(index).exact())?,
            }
            done += length;
        }
        let marks = marks.iter().map(|mark| curve.place(*mark, near, reach)).collect::<Result<_>>()?;
        Ok(Self { entries, far, reach, marks })
    }
}

/// How many entries from the first on have ranges of progress that overlap in a chain. No width is above `widest`.
///
/// Rounding keeps the order of a sum and an `f64`, so no overlap is missed.
fn unsettled(entries: &[Entry], widths: &[f64], widest: f64) -> usize {
    let mut top = f64::MIN;
    let overlaps = |pair: &&[Entry]| {
        let [last, next] = [0, 1].map(|k| progress_of(pair[k].key()));
        // Most gaps are so wide that the widths, which are in another order, need not be fetched.
        pair[0].station() == pair[1].station() && next <= last + widest && {
            top = top.max(last + widths[pair[0].index()]);
            next <= top
        }
    };
    1 + entries.windows(2).take_while(overlaps).count()
}

/// Sorts points of one station by their exact feet, and ranks them from `rank` on.
#[cold]
fn settle(
    curve: &PreparedCurve,
    run: &mut [Entry],
    rank: u64,
    reach: f64,
    exact: impl Fn(usize) -> Result<ExactPoint>,
) -> Result<()> {
    checkpoint();
    let station = run[0].station();
    run.iter_mut().for_each(|entry| *entry = entry.ranked(rank));
    let Some(link) = curve.stations[station].links[0].filter(|link| curve.links[*link].station == station) else {
        return Ok(());
    };
    let mut given = run.iter().map(|entry| Ok((exact(entry.index())?, *entry))).collect::<Result<Vec<_>>>()?;
    given.sort_by(|a, b| a.0.point().order(&b.0.point()));
    let copies: Vec<_> = given.chunk_by(|a, b| a.0 == b.0).collect();
    if copies.len() == 1 {
        return Ok(());
    }
    let feet = par_map(&copies, 4, |copies| curve.exact_foot(&copies[0].0, link, reach));
    let mut feet: Vec<_> = feet.into_iter().zip(copies).collect();
    let order = |a: &(real::Point, _), b: &(real::Point, _)| curve.segment(link).order(&a.0, &b.0);
    feet.sort_by(order);
    let ties = feet.chunk_by(|a, b| order(a, b).is_eq()).zip(rank..);
    let ranked =
        ties.flat_map(|(ties, key)| ties.iter().flat_map(|tie| tie.1).map(move |(_, entry)| entry.ranked(key)));
    run.iter_mut().zip(ranked).for_each(|(slot, entry)| *slot = entry);
    Ok(())
}

/// The diagonal of the box around the curve's vertices, the marks, and the middle of the points; one if that is zero.
fn scene_size<P: Coordinates>(curve: &PreparedCurve, points: &[P], marks: &[&P]) -> f64 {
    // A sample is enough, and leaving out its outer tenths keeps a stray point from widening its own reach.
    let sample: Vec<Point> = points.iter().step_by(points.len() / 1024 + 1).map(P::rounded).collect();
    let [xs, ys] = [|p: &Point| p.x, |p: &Point| p.y].map(|coordinate| {
        let mut values: Vec<f64> = sample.iter().map(coordinate).collect();
        values.sort_unstable_by(f64::total_cmp);
        values
    });
    let outer = sample.len() / 10;
    let bulk = [outer, sample.len().saturating_sub(outer + 1)].map(|k| Some(Point::new(*xs.get(k)?, ys[k])));
    let vertices =
        curve.links.iter().flat_map(|link| link.subsegment.hull.tips.each_ref().map(|tip| tip.point.position));
    let dots = curve.decomposition.isolated_points().map(real::Point::position);
    let all = vertices.chain(dots).chain(bulk.into_iter().flatten()).chain(marks.iter().map(|mark| mark.rounded()));
    let bounds = all.filter(|point| point.is_finite()).map(|p| Rect::from_points(p, p)).reduce(|a, b| a.union(b));
    bounds.map(|bounds| bounds.width().hypot(bounds.height())).filter(|size| *size > 0.0).unwrap_or(1.0).min(f64::MAX)
}
