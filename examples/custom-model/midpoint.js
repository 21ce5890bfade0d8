// A phase-field model of your own: conservative diffuse interface, with φ(1−φ) taken at the face's mean φ.
//
//   R = Γ {vol} (e[φ] − {φ}{1−φ}{n_d})
import { math } from "gridproof";

/** @type {import("gridproof").Model} */
export default {
  name: "midpoint",
  epsilon: 1,
  flux({ phi, complement, gamma, vol, e, normal }, { mean, jump, direction }) {
    const n = normal(phi)[direction];
    const sharpening = math`${mean(phi)} * ${mean(complement)} * ${mean(n)}`;
    return math`${gamma} * ${mean(vol)} * (${e} * ${jump(phi)} - ${sharpening})`;
  },
};
