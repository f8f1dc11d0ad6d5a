//! The area that an SVG file paints.

use std::f64::consts::PI;

use sectrix::Reader;

use crate::{area, assert_near, read};

const SQUARE: &str = "width='10' height='10'";

#[track_caller]
fn assert_paints(reader: Reader, cases: &[(&str, f64)]) {
    for (body, wanted) in cases {
        let file = format!(
            "<svg viewBox='0 0 100 100'>{}<rect y='90' width='1' height='1'/></svg>",
            body.replace("@", SQUARE)
        );
        assert_near(area(&read(reader.clone(), &file)) - 1.0, *wanted, body);
    }
}

#[test]
fn paint_that_cannot_be_seen_is_no_paint() {
    assert_paints(
        Reader::new(),
        &[
            ("<g opacity='0'><rect @ opacity='1'/></g>", 0.0),
            ("<g fill-opacity='0%'><rect @/><rect x='20' @ fill-opacity='.01'/></g>", 100.0),
            ("<rect @ fill='#12345600'/><rect @ fill='rgba(1,2,3,0)'/><rect @ fill='NONE'/>", 0.0),
            ("<g fill='currentColor'><rect @ color='transparent'/></g>", 0.0),
            ("<rect @ fill='url(#lost)'/><rect x='20' @ fill='url(#lost) red'/>", 100.0),
            ("<linearGradient id='a'><stop stop-opacity='0'/></linearGradient><rect @ fill='url(#a)'/>", 0.0),
            (
                "<linearGradient id='a'><stop/></linearGradient><radialGradient id='b' href='#a'/><rect @ fill='url(#b)'/>",
                100.0,
            ),
            ("<rect @ style='font:1px/2 a; --b: 1; fill:none'/>", 0.0),
            ("<style>[x] + rect:first-child, [y='0'] {opacity:0}</style><rect y='0' @/>", 0.0),
        ],
    );
}

#[test]
fn clip_paths_and_viewports_cut_exactly() {
    let disc = "<clipPath id='c'><circle r='4'/></clipPath>";
    assert_paints(
        Reader::new(),
        &[
            (&format!("{disc}<rect @ clip-path='url(#c)'/>"), 4.0 * PI),
            (&format!("{disc}<g clip-path='url(#c)' transform='scale(2)'><rect @/><rect x='-10' @/></g>"), 32.0 * PI),
            (
                &format!(
                    "{disc}<clipPath id='d' clip-path='url(#c)'><rect @/></clipPath><circle r='9' clip-path='url(#d)'/>"
                ),
                4.0 * PI,
            ),
            (
                "<clipPath id='c' clip-rule='evenodd'><path d='M0 0H4V4H0ZM1 1H2V2H1Z'/><rect x='8' @/></clipPath><rect @ clip-path='url(#c)'/>",
                35.0,
            ),
            (
                "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' height='.5'/></clipPath><circle r='2' clip-path='url(#c)'/>",
                PI,
            ),
            ("<clipPath id='c'><g><rect @/></g></clipPath><rect @ clip-path='url(#c)'/>", 0.0),
            ("<clipPath id='c' clip-path='url(#c)'><circle r='2'/></clipPath><rect @ clip-path='url(#c)'/>", PI),
            ("<rect @ clip-path='url(#lost)'/>", 100.0),
            (
                "<svg x='5' width='3' height='2'><rect @/></svg><svg x='20' width='1' overflow='visible'><rect @/></svg>",
                106.0,
            ),
            (
                "<symbol id='s' viewBox='0 0 1 1'><circle r='1'/></symbol><use href='#s' width='4' height='4'/>",
                4.0 * PI,
            ),
            ("<g id='a'><rect @/><use href='#a' x='20'/></g>", 100.0),
        ],
    );
}

#[test]
fn strokes_paint_with_their_own_pens() {
    let line = "fill='none' stroke='red' stroke-width='2'";
    assert_paints(
        Reader::new().with_strokes(true),
        &[
            (&format!("<rect @ {line}/>"), 80.0),
            ("<rect @ stroke='red' stroke-width='2' stroke-linejoin='bevel'/>", 142.0),
            (&format!("<path d='M0 0H10V10H0V0' {line}/>"), 79.0),
            (&format!("<path d='M0 0H10M5 5Z' {line} stroke-linecap='round'/>"), 20.0 + 2.0 * PI),
            (&format!("<path d='M0 0H10' {line} stroke-dasharray='3 1' stroke-dashoffset='1'/>"), 16.0),
            (&format!("<path d='M0 0H10' {line} transform='scale(1 3)'/>"), 60.0),
            (&format!("<path d='M0 0H10' {line} transform='scale(1 3)' vector-effect='non-scaling-stroke'/>"), 20.0),
            (&format!("<path d='M0 0H10' {line} stroke-opacity='0'/>"), 0.0),
        ],
    );
}
