//! Leaving a call without unwinding, which WebAssembly does not have here.
//!
//! A time-out throws a JavaScript exception through the call's frames, and a panic or a lack of memory traps. Either is
//! caught in [`attempt`], whose return puts the stack pointer back. What those frames had allocated is not freed.

use std::cell::Cell;
use std::sync::Once;

use sectrix_bridge::{Fault, FaultKind};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    fn invoke(work: &mut dyn FnMut()) -> Result<(), JsValue>;
}

thread_local! {
    /// Why the call was left.
    static REASON: Cell<Option<Fault>> = const { Cell::new(None) };
}

pub fn leave(error: sectrix::Error) -> ! {
    REASON.set(Some(error.into()));
    wasm_bindgen::throw_val(JsValue::NULL)
}

pub fn attempt<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| std::panic::set_hook(Box::new(|panic| REASON.set(Some(Fault::bug(panic))))));
    let (mut work, mut outcome) = (Some(work), None);
    _ = invoke(&mut || outcome = work.take().map(|work| work()));
    outcome.unwrap_or_else(|| {
        let cause = "this needs more memory than WebAssembly has; split the work, or use the native library";
        Err(REASON.take().unwrap_or_else(|| Fault::new(FaultKind::Limit, cause)))
    })
}
