//! Files that are written read back as what was written, beside their source.

use sectrix::{Operation, Page, Reader, boolean, svg};

use crate::{assert_near, dxf};

/// None of them is its own mirror image.
fn sources() -> [String; 3] {
    let inches = "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC";
    [
        dxf(inches, "0 LWPOLYLINE 70 1 10 0 20 0 10 3 20 0 42 0.5 10 3 20 1 10 0 20 2  0 CIRCLE 10 1 20 0.75 40 0.25"),
        "<svg width='4in' height='3in' viewBox='-5 5 40 30'><path d='M0 9H30V20Z'/><ellipse cx='9' cy='25' rx='4' ry='2'/></svg>".into(),
        "polygon (1, 1) (4, 1) (1, 2)".into(),
    ]
}

fn written(source: &str) -> (f64, [String; 2]) {
    let scene = Reader::new().read(source.as_bytes()).unwrap();
    let outline = boolean(Operation::Union, &[scene.region().unwrap()]).unwrap();
    let contours = outline.contours(1e-6).unwrap();
    let files = [svg::region(&contours, scene.page(), 1e-6), sectrix::dxf::contours(&contours, scene.page())];
    (outline.area().unwrap(), files.map(Result::unwrap))
}

#[test]
fn each_format_lies_on_each_source() {
    for source in sources() {
        let (area, files) = written(&source);
        for file in files {
            let mut reader = Reader::new();
            let both = [&source, &file].map(|text| reader.read(text.as_bytes()).unwrap().region().unwrap());
            assert_near(boolean(Operation::Intersection, &both).unwrap().area().unwrap(), area, &file);
        }
    }
}

#[test]
fn units_pages_and_round_shapes_are_kept() {
    let [cad, paper, _] = sources().map(|source| written(&source).1);
    let words = |file: &str| file.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        ["$INSUNITS 70 1", "AcDbCircle 10 1.0 20 0.75 30 0.0 40 0.25", "42 0.5"]
            .iter()
            .all(|it| words(&cad[1]).contains(it))
    );
    assert!(!cad[1].contains("SPLINE") && !cad[0].contains('C') && cad[0].contains("mm\""), "{}", cad[0]);
    assert!(paper[0].contains(r#"width="4in" height="3in" viewBox="-5 5 40 30""#) && paper[0].contains("A4 2 0"));
    assert!(paper[1].contains("ELLIPSE") && words(&paper[1]).contains("$INSUNITS 70 4"));
}

#[test]
fn a_page_comes_back_from_its_text_and_cannot_break_a_file() {
    let hostile =
        "<svg viewBox='0 0 1 1' preserveAspectRatio='\"&gt;&lt;script/&gt;&amp;'><circle r='1'/></svg>".to_string();
    for source in sources().into_iter().chain([hostile]) {
        let page = Reader::new().read(source.as_bytes()).unwrap().page().clone();
        assert_eq!(page.to_string().parse::<Page>().unwrap().map_to(&page), page.map_to(&page));
        assert!(!written(&source).1[0].contains("<script"));
    }
}

#[test]
fn a_picture_marks_loose_ends_and_repairs() {
    let file = dxf("", "0 LINE 11 9 21 0  0 LINE 10 9 20 1e-7 11 9 21 5");
    let scene = Reader::new().read(file.as_bytes()).unwrap();
    let picture = svg::arrangement(&scene, &scene.arrange().unwrap(), false).unwrap();
    let marks = |id: &str| picture.split_once(id).unwrap().1.split_once("</g>").unwrap().0.matches("<circle").count();
    assert_eq!((marks("\"repairs\""), marks("\"loose-ends\"")), (1, 2));
}
