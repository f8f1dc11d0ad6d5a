import { Held, call, register } from "./call.js";
import type { ExactPoint } from "./point.js";
import type { Exact, Matrix, PointLike } from "./types.js";

/** The exact, invertible map (x, y) → (ax + cy + e, bx + dy + f). */
export class Transform extends Held {
  constructor(matrix: Matrix = [1, 0, 0, 1, 0, 0]) {
    super(call("Transform.new", matrix));
  }

  static translation(x: Exact, y: Exact): Transform {
    return call("Transform.translation", x, y);
  }

  /** Stretches the axes about the origin. A negative factor mirrors. */
  static scale(x: Exact, y: Exact = x): Transform {
    return call("Transform.scale", x, y);
  }

  /** Turns the x axis to the direction (x, y). Lengths are kept exactly, and the angle as well as a float can. */
  static rotation(x: Exact, y: Exact): Transform {
    return call("Transform.rotation", x, y);
  }

  /** `[a, b, c, d, e, f]`, each as `p` or `p/q`. */
  get coefficients(): string[] {
    return call("Transform.coefficients", this);
  }

  /** The map that applies this one, and then the other. */
  followedBy(next: Matrix): Transform {
    return call("Transform.then", this, next);
  }

  inverse(): Transform {
    return call("Transform.inverse", this);
  }

  apply(point: PointLike): ExactPoint {
    return call("Transform.apply", this, point);
  }
}

register("Transform", Transform);
