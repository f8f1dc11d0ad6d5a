// The engine of the static viewer. It answers the page's questions in order.

// Messages that came while the module loaded would be lost if this script waited for it.
const loading = import("./lib/load.js");

onmessage = async ({ data: [route, question] }) => {
  try {
    postMessage({ answer: (await loading).native.answer(route, question) });
  } catch (error) {
    // After anything but a refusal, the page starts a new worker.
    postMessage(error.name === "InputError" ? { refusal: error.message } : { crash: error.message });
  }
};
