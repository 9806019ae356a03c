import { holdsCredentials } from '../../runtime/credentials.ts';
import { copyText } from '../export.ts';
import type { Project } from '../project.ts';
import type { Notice } from '../state/notice.ts';
import { linkTo, setFragment } from './address.ts';
import { encodeLink, linkedFiles } from './link.ts';

type Show = (notice: Notice) => void;

function embedCode(fragment: string): string {
  const frame = Object.assign(document.createElement('iframe'), {
    src: linkTo(fragment, '?embed'),
    title: 'Sparkflake',
  });
  frame.setAttribute('style', 'width: 100%; height: 36rem; border: 0');
  frame.setAttribute('allow', 'clipboard-write');
  frame.setAttribute('loading', 'lazy');
  return frame.outerHTML;
}

async function offer(label: string, text: string, advice: string): Promise<Notice> {
  const state = (await copyText(text)) ? `${label} copied.` : `Copy this ${label.toLowerCase()}.`;
  return { tone: 'info', text: `${state} ${advice}`, copyable: { label, text }, fleeting: true };
}

function fileDetails({ files }: Project): string[] {
  const linked = linkedFiles(files);
  return files.map((file) =>
    linked.includes(file) ? `It holds ${file.name}.` : `${file.name} is too large for it. Send that file too.`,
  );
}

/** Copies a link to the project and says so, unless that would give a secret away unasked. */
export async function share(project: Project, show: Show): Promise<void> {
  if (!holdsCredentials(project.source)) return copyLink(project, show);
  const text = 'The source seems to hold a password or a key. Anyone who has the link could read it.';
  show({
    tone: 'error',
    text,
    actions: [{ label: 'Copy the link anyway', act: () => copyLink(project, show) }],
    fleeting: true,
  });
}

async function copyLink(project: Project, show: Show): Promise<void> {
  try {
    const fragment = await encodeLink(project);
    setFragment(fragment);
    const embed = async () => show(await offer('Embed code', embedCode(fragment), 'Paste it into a course page.'));
    const notice = await offer('Link', linkTo(fragment), 'It holds the source itself, so nothing is uploaded.');
    show({ ...notice, details: fileDetails(project), actions: [{ label: 'Embed', act: embed }] });
  } catch (error) {
    show({ tone: 'error', text: (error as Error).message, fleeting: true });
  }
}
