/** From the editors' texts to a system. Whatever module a model names, it gets the page's own code, and never an address. */
import { buildSystem } from '../../../model/build.js';
import { QueuelabError } from '../../../model/errors.js';
import type { ModelFiles } from '../../../model/fields.js';
import { loadRule } from '../../../model/policies/parts/allocation-rule.js';
import type { Model } from '../../../model/schema.js';
import { type System, stationsOf } from '../../../model/system.js';
import { tidy } from '../../../model/tidy.js';
import { interpretDocument, MAX_DOCUMENT_CHARACTERS } from '../../data/document.js';
import { MODEL_NAME, type Project } from '../project.js';

/** The code under Policy, as a model's entry. */
export const PAGE_POLICY = { type: 'custom', module: 'policy.mjs' };

const addresses = new Map<string, string>();

function filesOf({ policy }: Project): ModelFiles {
  return {
    readColumn(file) {
      throw new QueuelabError(
        'unsupported',
        `the page cannot read the file ${file}. Drop it on the page, and use its fit`,
      );
    },
    moduleUrl() {
      if (policy === undefined)
        throw new QueuelabError(
          'input',
          'the code under Policy came in a link. Read it, and press "Run this code"',
        );
      if (policy.trim() === '')
        throw new QueuelabError('input', "the page cannot read a policy's file. Paste its code under Policy");
      if (!addresses.has(policy))
        addresses.set(policy, URL.createObjectURL(new Blob([policy], { type: 'text/javascript' })));
      // Errors call a policy by the end of its address.
      return `${addresses.get(policy)}#/${PAGE_POLICY.module}`;
    },
  };
}

export function build(model: unknown, project: Project): System {
  return buildSystem(tidy(model) as Model, filesOf(project));
}

export function systemOf(project: Project): System {
  if (project.model.length > MAX_DOCUMENT_CHARACTERS)
    throw new QueuelabError('limit', 'the model is too long. Shorten it');
  return interpretDocument(MODEL_NAME, project.model, (data) => build(data, project));
}

/** The system, with any rule of the user's loaded. A solver is synchronous, and could not load it. */
export async function solvable(project: Project): Promise<System> {
  const system = systemOf(project);
  for (const { policy } of stationsOf(system)) if (policy.type === 'allocation') await loadRule(policy);
  return system;
}
