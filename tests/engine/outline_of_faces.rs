//! `Arrangement::outline`

use sectrix::kurbo::Rect;
use sectrix::{Arrangement, FaceId, Location, Result, Scene};

fn arranged(text: &str) -> Result<Arrangement> {
    let scene = Scene::parse(text)?;
    let mut map = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
    map.insert_all(scene.into_curves())?;
    Ok(map)
}

fn face_at(map: &Arrangement, x: f64, y: f64) -> FaceId {
    let Ok(Location::Face(face)) = map.locate((x, y)) else { panic!("no face at {x}, {y}") };
    face
}

#[test]
fn keeps_holes_and_drops_edges_between_and_inside_the_faces() -> Result<()> {
    let map = arranged(
        "polygon (0, 0) (6, 0) (6, 6) (0, 6)
         polygon (2, 2) (4, 2) (4, 4) (2, 4)
         segment (1, 1) (1, 5)
         point (5, 5)
         x = 3",
    )?;
    let [left, right] = [0.5, 5.5].map(|x| face_at(&map, x, 3.0));
    let frame = map.outline([left, right, left])?;
    assert_eq!(frame.area().unwrap(), 32.0);
    assert_eq!(frame.contours(1e-6).unwrap().iter().map(Vec::len).collect::<Vec<_>>(), [4, 4]);
    assert_eq!(map.outline([])?.bounding_box(), None);
    Ok(())
}

#[test]
fn closes_along_the_box_but_not_at_infinity() -> Result<()> {
    let map = arranged("y = x\nbox (0, 0) (2, 4)")?;
    let [above, below] = [face_at(&map, 1.0, 3.0), face_at(&map, 1.0, 0.5)];
    approx::assert_relative_eq!(map.outline([above])?.area().unwrap(), 6.0, max_relative = 1e-12);
    let whole = map.outline([above, below])?;
    assert_eq!((whole.area().unwrap(), whole.bounding_box()), (8.0, Some(Rect::new(0.0, 0.0, 2.0, 4.0))));

    let open = arranged("y = x")?;
    assert!(open.outline([face_at(&open, 1.0, 3.0)]).unwrap_err().to_string().contains("not bounded"));
    assert!(open.outline([FaceId::default()]).unwrap_err().to_string().contains("no such face"));
    Ok(())
}
