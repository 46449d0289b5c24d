/** Makes a function that chooses one of its arguments, each as likely, with one draw of `random`. */
export function pickerOf(random: () => number): <T>(...options: T[]) => T {
  return (...options) => options[Math.floor(random() * options.length)];
}
