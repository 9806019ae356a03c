import { refused } from '../define.ts';
import type { Family } from '../definition.ts';
import { xpathFunctions } from './xpath.ts';

const USE_XPATH = 'Read each field with xpath_string, xpath_int or xpath.';

export const xmlFunctions: Family = {
  ...xpathFunctions,
  from_xml: { ...refused('Reads XML text as a struct.', USE_XPATH), since: 4 },
  schema_of_xml: { ...refused('The schema that fits some XML text.', USE_XPATH), since: 4 },
  to_xml: { ...refused('Writes a struct as XML text.', 'Build the text with concat, or use to_json.'), since: 4 },
};
