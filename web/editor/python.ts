import { pythonLanguage } from '@codemirror/lang-python';
import { indentUnit } from '@codemirror/language';

export { pythonLanguage };
export const pythonSupport = [pythonLanguage, indentUnit.of('    ')];
