import { runStudies, type StudyFlags } from '../studies.js';

export function run(target: string, flags: StudyFlags): Promise<number> {
  return runStudies('sweep', target, flags);
}
