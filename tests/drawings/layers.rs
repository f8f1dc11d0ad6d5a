//! The choice of layers.

use sectrix::{Reader, Scene};

use crate::{dxf, read};

/// Each curve is a line whose length tells which it is.
fn lengths(scene: &Scene) -> Vec<f64> {
    scene.curves().iter().map(|curve| curve.to_beziers()[0].points[1].x).collect()
}

#[test]
fn dxf_layers_and_those_of_blocks() {
    let table = r"0 SECTION 2 TABLES 0 LAYER 2 Cut 62 7  0 LAYER 2 Off 62 -7  0 LAYER 2 Gef\U+00E4ss 70 1 0 ENDSEC";
    let blocks = "0 SECTION 2 BLOCKS 0 BLOCK 2 b 0 LINE 8 0 11 3 21 9 0 LINE 8 Cut 11 4 21 9 0 ENDBLK 0 ENDSEC";
    let entities =
        r"0 LINE 8 CUT 11 1 21 9 0 LINE 8 Off 11 2 21 9 0 INSERT 2 b 8 Off 0 INSERT 2 b 8 Gef\U+00E4ss 41 10";
    let file = dxf(&format!("{table} {blocks}"), entities);
    for (names, wanted) in [
        (&[][..], &[1.0, 4.0][..]),
        (&["cut"], &[1.0, 4.0]),
        (&["Off"], &[2.0, 3.0]),
        (&["Gefäss"], &[30.0]),
        (&["*"], &[1.0, 2.0, 3.0, 4.0, 30.0, 40.0]),
    ] {
        let scene = read(Reader::new().with_layers(names.iter().copied()), &file);
        assert_eq!(lengths(&scene), wanted, "{names:?}");
        assert_eq!(scene.warnings().iter().any(|note| note.contains("`Off`, `Gefäss`")), names.is_empty());
    }
    let error = Reader::new().with_layers(["Cut", "Score"]).read(file.as_bytes()).unwrap_err().to_string();
    assert_eq!(error, "there is no layer `Score`; choose from `Cut`, `Off`, `Gefäss`");
}

#[test]
fn svg_groups_by_id_and_by_label() {
    let file = "<svg xmlns:i='http://www.inkscape.org/namespaces/inkscape'><line x2='1' y2='9'/>
        <g id='a' i:label='Cut lines'><line x2='2' y2='9'/><g display='none'><line x2='3' y2='9'/></g></g>
        <g id='draft' style='display:none'><line x2='4' y2='9'/><g id='inner'><line x2='5' y2='9'/></g></g></svg>";
    for (names, wanted) in [
        (&[][..], &[1.0, 2.0][..]),
        (&["Cut lines"], &[2.0]),
        (&["a", "inner"], &[2.0, 5.0]),
        (&["*"], &[1.0, 2.0, 4.0, 5.0]),
    ] {
        let scene = read(Reader::new().with_layers(names.iter().copied()), file);
        assert_eq!(lengths(&scene), wanted, "{names:?}");
        assert_eq!(scene.warnings().iter().any(|note| note.contains("`draft`")), names.is_empty());
    }
}

#[test]
fn of_several_files_each_needs_only_one_of_the_layers() {
    let file = |id: &str| format!("<svg><g id='{id}'><circle r='1'/></g></svg>");
    let mut reader = Reader::new().with_layers(["a", "b"]);
    assert!(reader.read_among_others(file("a").as_bytes()).is_ok() && reader.check_layers().is_err());
    assert!(reader.read_among_others(file("c").as_bytes()).is_err());
    assert!(reader.read(file("b").as_bytes()).is_ok());
}
