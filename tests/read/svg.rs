//! SVG pictures.

use sectrix::kurbo::{Circle, Ellipse};
use sectrix::{Curve, Error, FillRule, Region, Scene};

fn picture(body: &str) -> String {
    let namespaces = "xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' xmlns:e='editor'";
    format!("<svg {namespaces} width='10cm' viewBox='5 5 200 100'>\n{body}</svg>")
}

fn read(body: &str) -> Scene {
    Scene::from_svg(&picture(body)).unwrap_or_else(|error| panic!("{body}: {error}"))
}

#[track_caller]
fn assert_draws(body: &str, lines: &[&str]) {
    assert_eq!(read(body).curves().iter().map(Curve::to_string).collect::<Vec<_>>(), lines);
}

#[test]
fn basic_shapes_are_exact() {
    assert_draws("<path id='p' e:d='M9 9H8' d='M.1,.2\r\nh1e1'/>", &["p: segment (0.1, 0.2) (10.1, 0.2)"]);
    assert_draws("<line x1='1in' y1='25.4mm' x2='50%' y2='3pt'/>", &["segment (96, 96) (100, 4)"]);
    assert_draws("<polygon points='0,0 1,0 1-1'/>", &["polyline (0, 0) (1, 0) (1, -1) (0, 0)"]);
    assert_draws("<rect x='1' width='2' height='10%'/>", &["polyline (1, 0) (3, 0) (3, 10) (1, 10) (1, 0)"]);
    assert_draws(
        "<rect width='4' height='2' ry='1'/>",
        &["segment (1, 0) (3, 0) then bezier (3, 0, 1) (4, 0, 1) (4, 1, 2) then bezier (4, 1, 1) (4, 2, 1) (3, 2, 2) \
           then segment (3, 2) (1, 2) then bezier (1, 2, 1) (0, 2, 1) (0, 1, 2) then bezier (0, 1, 1) (0, 0, 1) (1, 0, 2)"],
    );
    assert_eq!(
        read("<circle cx='1' r='2'/><ellipse cy='1' rx='2' ry='3'/>").curves(),
        [
            Circle::new((1.0, 0.0), 2.0).try_into().unwrap(),
            Ellipse::new((0.0, 1.0), (2.0, 3.0), 0.0).try_into().unwrap()
        ]
    );
    assert_draws("<circle/><rect width='1'/><path d=''/><path d='M1 1'/><polyline points='1 1'/>", &[]);
}

#[test]
fn transforms_are_exact_where_they_are_rational() {
    for (transform, image) in [
        ("transform='translate(.1) scale(2, 3)'", "(2.1, 0) (0.1, 3)"),
        ("transform='rotate(-270 1 1)'", "(2, 1) (1, 0)"),
        ("transform='skewX(45),matrix(1 0 0 1 0 1)'", "(2, 1) (2, 2)"),
        ("transform='scale(9)' style='transform: rotate(.5turn) translateY(2px)'", "(-1, -2) (0, -3)"),
        ("transform='scale(-1)' transform-origin='center'", "(199, 100) (200, 99)"),
    ] {
        assert_draws(&format!("<g {transform}><path d='M1 0 0 1'/></g>"), &[&format!("segment {image}")]);
    }
    let turned = read("<path transform='rotate(30)' d='M1 0 0 1'/>");
    assert_eq!(turned.curves(), [Curve::polyline([(0.75f64.sqrt(), 0.5), (-0.5, 0.75f64.sqrt())]).unwrap()]);
}

#[test]
fn references_and_viewports() {
    assert_draws(
        "<defs><path id='d' d='M0 0 1 1'/></defs>
         <symbol id='s' viewBox='0 0 1 1'><use href='#d'/></symbol>
         <use xlink:href='#d' x='1' transform='scale(2)'/>
         <use id='big' href='#s' width='4' height='2'/>
         <svg y='1' width='4' height='2' viewBox='1 0 1 1' preserveAspectRatio='xMinYMax slice'><use href='#d'/></svg>
         <switch><foreignObject requiredExtensions='x'/><line x2='1'/><line x2='2'/></switch>",
        &[
            "d: segment (2, 0) (4, 2)",
            "big: segment (1, 0) (3, 2)",
            "d: segment (-4, -1) (0, 3)",
            "segment (0, 0) (1, 0)",
        ],
    );
}

#[test]
fn what_is_not_displayed_is_left_out() {
    assert_draws(
        "<g display='none'><line x2='1' display='inline'/></g>
         <g style='visibility:hidden'><line x2='2'/><line x2='3' visibility='visible'/></g>
         <clipPath><line x2='4'/></clipPath><e:line x2='5'/><line x2='6' transform='scale(0)'/>",
        &["segment (0, 0) (3, 0)"],
    );
}

#[test]
fn fills_follow_the_cascade() {
    use FillRule::{EvenOdd, NonZero};
    let sheet = "<style>@import 'a'; /* .a {fill:none} */ @media print { path {fill:none} }
        #n {fill-rule:nonzero} path.a, .b > g .c {fill-rule:evenodd} .a {fill-rule:nonzero} .no {fill:none!important}</style>";
    for (outer, own, rule) in [
        ("", "", Some(NonZero)),
        ("fill-rule='evenodd'", "fill-rule='inherit'", Some(EvenOdd)),
        ("fill='none'", "", None),
        ("fill='none'", "fill='none' style='/* on */ FILL : red'", Some(NonZero)),
        ("", "class='x a' fill-rule='nonzero'", Some(EvenOdd)),
        ("", "class='a' id='n'", Some(NonZero)),
        ("class='b'", "class='c'", Some(EvenOdd)),
        ("", "class='c'", Some(NonZero)),
        ("", "class='no' style='fill:red'", None),
    ] {
        let scene = read(&format!("{sheet}<g {outer}><g><g><path {own} d='M0 0H1V1'/></g></g></g>"));
        let expected = rule.map(|rule| Region::filled(scene.curves()[0].clone(), rule).unwrap());
        assert_eq!(scene.region().unwrap(), expected.unwrap_or_default(), "{outer} {own}");
    }
}

#[test]
fn each_kind_of_skipped_thing_is_named_once() {
    let scene = read("<text/><text/><image/><g mask='url(#c)' marker-end='url(#m)'><line/></g><use href='a.svg#b'/>");
    assert_eq!(scene.warnings().len(), 5);
    for (warning, word) in scene.warnings().iter().zip(["text", "images", "masks", "markers", "use"]) {
        assert!(warning.contains(word), "{warning}");
    }
}

#[test]
fn files_as_editors_save_them() {
    let text = "\n<?xml version='1.0' encoding='ISO-8859-1'?><!-- ü -->
        <!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'><!ENTITY end '1 2'>]>
        <s:svg xmlns:s='&ns;'><s:path id='é' d='M0 0&#10;L&end;'/></s:svg>";
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let wide = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into(), latin, wide] {
        assert_eq!(Scene::read(&bytes).unwrap().curves(), ["é: segment (0, 0) (1, 2)".parse().unwrap()]);
    }
}

#[test]
fn a_faulty_value_is_ignored_as_in_a_browser_and_named_with_its_place() {
    for (body, place, cause, drawn) in [
        ("<path d='M0 0 1 1\r\n L1 x'/>", "3:5", "a number", Some("segment (0, 0) (1, 1)")),
        ("<polyline points='0 0 1 1 2'/>", "2:28", "a number", Some("segment (0, 0) (1, 1)")),
        ("<circle r='-1'/>", "2:12", "negative", None),
        ("<circle r='1furlong'/>", "2:13", "unit", None),
        ("<line x2='1' transform='spin(1)'/>", "2:25", "`spin`", Some("segment (0, 0) (1, 0)")),
        ("<line x2='1' fill='reed'/>", "2:20", "`reed`", Some("segment (0, 0) (1, 0)")),
    ] {
        let message = read(body).warnings()[0].clone();
        assert!(message.starts_with(&format!("{place}: ")) && message.contains(cause), "{body}: {message}");
        assert_draws(body, drawn.as_slice());
    }
    assert_eq!(read(&"<line x2='a'/>".repeat(1000)).warnings().len(), 6);
    assert!(
        Scene::from_svg(&picture("<g></a>")).unwrap_err().to_string().starts_with("2:4: this is not well-formed XML")
    );
    assert!(Scene::read(b"<html/>").unwrap_err().to_string().contains("`html`"));
}

#[test]
fn pictures_that_multiply_are_refused() {
    let nested = |depth: usize| picture(&format!("{}<line/>{}", "<g>".repeat(depth), "</g>".repeat(depth)));
    assert_eq!(Scene::from_svg(&nested(254)).unwrap().curves().len(), 1);
    let no_tags = "<!-- <g> ' --><g id='>' class=\"'\"/><?e <g> ?><desc><![CDATA[<g>]]> it's > 1</desc>";
    assert_eq!(read(&format!("{}<line/>", no_tags.repeat(300))).curves().len(), 1);

    let uses = |length: usize, copies: usize| {
        let level = |i| format!("<g id='g{i}'>{}</g>", format!("<use href='#g{}'/>", i - 1).repeat(copies));
        picture(&format!("<line id='g0'/>{}", (1..length).map(level).collect::<String>()))
    };
    let laughs: String = (1..10).map(|i| format!("<!ENTITY e{i} '{}'>", format!("&e{};", i - 1).repeat(10))).collect();
    for text in [
        nested(255),
        nested(200_000),
        format!("<svg>{}", "<g>".repeat(300)),
        uses(40, 2),
        uses(5000, 1),
        picture(
            &(0..40)
                .map(|i| {
                    format!(
                        "<clipPath id='c{i}'>{}</clipPath>",
                        format!("<line clip-path='url(#c{})'/>", i + 1).repeat(2)
                    )
                })
                .chain(["<line clip-path='url(#c0)'/>".into()])
                .collect::<String>(),
        ),
        picture(&format!(
            "<style>a {}line{{fill:none}}</style>{}<line/>{}",
            "g ".repeat(30),
            "<g>".repeat(60),
            "</g>".repeat(60)
        )),
        format!("<!DOCTYPE svg [<!ENTITY e0 'ha'>{laughs}]><svg>&e9;</svg>"),
        format!("<!DOCTYPE svg [<!ENTITY e '{}'>]><svg id='{}'/>", "a".repeat(100_000), "&e;".repeat(100_000)),
        picture(&format!("<g transform='{}'/>", "scale(1e9999)".repeat(11))),
    ] {
        let result = Scene::from_svg(&text).map(|_| ());
        assert!(matches!(result, Err(Error::Limit { place: Some(_), .. })), "{}: {result:?}", &text[..200]);
    }
}
