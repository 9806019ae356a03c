/** Invented people, by country, with the cities that they live in. */
export const CUSTOMERS_BY_COUNTRY: Readonly<Record<string, { cities: string[]; names: string[] }>> = {
  France: {
    cities: ['Chamonix', 'Grenoble', 'Besançon'],
    names: ['Zoé Marchand', 'Théo Lefèvre', 'Anaïs Roux', 'Loïc Perrin', 'Inès Benali'],
  },
  Switzerland: {
    cities: ['Zürich', 'Genève', 'Bern'],
    names: ['Jürg Amstutz', 'Léa Favre', 'Reto Caduff', 'Noémie Rochat', 'Mia Brändli'],
  },
  Norway: {
    cities: ['Tromsø', 'Oslo', 'Ålesund'],
    names: ['Bjørn Haugland', 'Åse Lunde', 'Ingrid Myhre', 'Håkon Strand', 'Sunniva Dahl'],
  },
  Canada: {
    cities: ['Montréal', 'Calgary', 'Whistler'],
    names: ["Maeve O'Connell", 'Étienne Gagnon', 'Priya Raman', 'Owen Blackwood', 'Chloé Bouchard'],
  },
  Japan: {
    cities: ['Sapporo', 'Nagano', 'Tokyo'],
    names: ['Yuki Morita', 'Haruto Endō', 'Aoi Kuroda', 'Ren Shibata', 'Mei Kondō'],
  },
  Chile: {
    cities: ['Santiago', 'Chillán', 'Pucón'],
    names: ['José Peña', 'Camila Núñez', 'Matías Araya', 'Sofía Cárdenas', 'Tomás Vidal'],
  },
  Poland: {
    cities: ['Kraków', 'Zakopane', 'Łódź'],
    names: ['Łukasz Wróbel', 'Zofia Król', 'Michał Sikora', 'Hanna Zając', 'Igor Pawlak'],
  },
  USA: {
    cities: ['Denver', 'Bozeman', 'Burlington'],
    names: ['Amara Okafor', 'Wes Calloway', 'Linh Tran', 'Marcus Bell', 'June Whitaker'],
  },
};

/** Name, title, department, manager and salary. An employee's id is the place in this list, from 1. */
export const EMPLOYEES: readonly (readonly [string, string, string, number | null, number])[] = [
  ['Renée Aubert', 'Chief Executive', 'Management', null, 210_000],
  ['Kofi Mensah', 'Head of Engineering', 'Engineering', 1, 165_000],
  ['Solveig Næss', 'Head of Sales', 'Sales', 1, 150_000],
  ['Andrés Ibáñez', 'Head of Operations', 'Operations', 1, 140_000],
  ['Nadia Haddad', 'Engineering Manager', 'Engineering', 2, 138_000],
  ['Tobias Krüger', 'Data Engineer', 'Engineering', 5, 112_000],
  ['Wen Zhao', 'Data Engineer', 'Engineering', 5, 112_000],
  ['Aoife Brennan', 'Software Engineer', 'Engineering', 5, 104_000],
  ['Dev Malhotra', 'Staff Engineer', 'Engineering', 2, 172_000],
  ['Lucía Ferrer', 'Sales Manager', 'Sales', 3, 108_000],
  ['Emil Sjöberg', 'Account Executive', 'Sales', 10, 78_000],
  ['Grace Adeyemi', 'Account Executive', 'Sales', 10, 84_000],
  ['Paulo Simões', 'Sales Analyst', 'Sales', 3, 78_000],
  ['Hana Dvořák', 'Warehouse Manager', 'Operations', 4, 86_000],
  ['Sam Rivers', 'Packer', 'Operations', 14, 46_000],
  ['Elif Çelik', 'Packer', 'Operations', 14, 48_000],
  ['Noor Rahimi', 'Support Specialist', 'Operations', 4, 58_000],
  ['Finn Gallagher', 'Intern', 'Engineering', 6, 36_000],
];
