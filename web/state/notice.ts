import type { Outcome } from '../../runtime/outcome.ts';
import type { Profile } from '../../runtime/program.ts';
import { PROFILES } from '../project.ts';
import { profileChanges } from '../translation/profile-changes.ts';

const MAX_DETAILS = 5;

/** A banner under the header. */
export interface Notice {
  readonly tone: 'info' | 'error';
  readonly text: string;
  readonly details?: readonly string[];
  /** Text to copy, under its accessible name. */
  readonly copyable?: { readonly label: string; readonly text: string };
  readonly actions?: readonly { readonly label: string; readonly act: () => void }[];
  /** It speaks of the project as it is now, so the next change removes it. */
  readonly fleeting?: boolean;
}

export function profileNotice(profile: Profile, before: Outcome, after: Outcome): Notice {
  const changes = profileChanges(before, after);
  const text = changes.length
    ? `What changes with ${PROFILES[profile]}:`
    : `With ${PROFILES[profile]}, this program has the same SQL, types and notes.`;
  const rest = changes.length > MAX_DETAILS ? [`And ${changes.length - MAX_DETAILS} more.`] : [];
  return { tone: 'info', text, details: [...changes.slice(0, MAX_DETAILS), ...rest], fleeting: true };
}
