//! The WebAssembly module, which runs the bridge's calls and the viewer's engine. The classes that users see are
//! written in TypeScript.

mod convert;
mod escape;

use std::sync::LazyLock;

use js_sys::Array;
use sectrix::Control;
use sectrix::viewer::{Engine, Route};
use sectrix_bridge::{Call, Fault, FaultKind, Pace};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    fn exception(class: &str, message: &str, line: Option<usize>, column: Option<usize>) -> JsValue;
}

/// Runs a call of the library by its name, under the control that has this handle.
#[wasm_bindgen]
pub fn call(name: &str, values: &Array, control: Option<usize>) -> Result<JsValue, JsValue> {
    let call = Call::named(name).map_err(thrown)?;
    let arguments = values.iter().map(|value| convert::to_value(&value, 0)).collect::<Result<_, _>>()?;
    let attempt = || escape::attempt(|| call.run(arguments));
    let answer = match control.filter(|_| call.pace == Pace::Long).and_then(|handle| convert::held(handle)?.get()) {
        Some(control) => Control::clone(&control).with_escape(escape::leave).run(attempt),
        None => attempt(),
    };
    Ok(convert::Builder::new(values.get(0)).build(answer.map_err(thrown)?))
}

/// The name of every call.
#[wasm_bindgen]
pub fn names() -> Vec<String> {
    Call::names().map(String::from).collect()
}

/// Answers a question of the viewer's page.
#[wasm_bindgen]
pub fn answer(route: &str, question: &str) -> Result<String, JsValue> {
    static ENGINE: LazyLock<Engine> = LazyLock::new(Engine::default);
    let route = Route::named(route).ok_or_else(|| thrown(Fault::new(FaultKind::Input, "there is no such question")))?;
    escape::attempt(|| Ok(ENGINE.answer(route, question.as_bytes())?)).map_err(thrown)
}

fn thrown(Fault { kind, message, place }: Fault) -> JsValue {
    exception(kind.class(), &message, place.map(|place| place.line), place.map(|place| place.column))
}
