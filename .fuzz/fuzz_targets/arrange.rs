//! Small scenes, built at once, curve by curve, and turned.
#![no_main]

use sectrix::{Arrangement, Error, Scene, Transform};
use sectrix_fuzz::{briefly, scene};

fn counts(map: &Arrangement) -> [usize; 3] {
    [map.vertices().count(), map.edges().len(), map.faces().len()]
}

fn check(scene: &Scene) -> sectrix::Result<()> {
    let empty = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
    let (mut at_once, mut in_turn) = (empty.clone(), empty);
    let ids = at_once.insert_all(scene.curves().iter().cloned())?;
    at_once.validate()?;
    for curve in scene.curves().iter().rev() {
        in_turn.insert(curve.clone())?;
    }
    assert_eq!(counts(&in_turn), counts(&at_once));
    // A turn by a rational angle, with a stretch and a shift. It would not keep a box upright.
    if scene.window().is_none() {
        let (map, mut turned) = (Transform::new([3, 4, -4, 3, 1000, 1])?, Arrangement::new());
        let images = scene.curves().iter().map(|curve| curve.transformed(&map)).collect::<sectrix::Result<Vec<_>>>()?;
        turned.insert_all(images).inspect_err(|error| assert!(!matches!(error, Error::Input { .. }), "{error}"))?;
        assert_eq!(counts(&turned), counts(&at_once));
    }
    for id in ids {
        at_once.remove(id)?;
        at_once.validate()?;
    }
    assert_eq!(counts(&at_once), [0, 0, 1]);
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    briefly(|| check(&Scene::parse(&scene(bytes))?));
});
