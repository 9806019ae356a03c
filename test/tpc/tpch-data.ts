import type { Cell } from '../../engine/arrow/index.ts';

/** Rows shaped like TPC-H's: its keys, sizes and value ranges, with our own text. It is not the TPC's generator. */
export type TpchData = Record<string, Cell[][]>;

const split = (list: string) => list.split(',');
const REGIONS = split('AFRICA,AMERICA,ASIA,EUROPE,MIDDLE EAST');
const NATIONS = [
  'ALGERIA,ETHIOPIA,KENYA,MOROCCO,MOZAMBIQUE',
  'ARGENTINA,BRAZIL,CANADA,PERU,UNITED STATES',
  'CHINA,INDIA,INDONESIA,JAPAN,VIETNAM',
  'FRANCE,GERMANY,ROMANIA,RUSSIA,UNITED KINGDOM',
  'EGYPT,IRAN,IRAQ,JORDAN,SAUDI ARABIA',
].flatMap(split);
const SEGMENTS = split('AUTOMOBILE,BUILDING,FURNITURE,HOUSEHOLD,MACHINERY');
const PRIORITIES = split('1-URGENT,2-HIGH,3-MEDIUM,4-NOT SPECIFIED,5-LOW');
const MODES = split('AIR,FOB,MAIL,RAIL,REG AIR,SHIP,TRUCK');
const INSTRUCTIONS = split('COLLECT COD,DELIVER IN PERSON,NONE,TAKE BACK RETURN');
const TYPES = [
  'ECONOMY,LARGE,MEDIUM,PROMO,SMALL,STANDARD',
  'ANODIZED,BRUSHED,BURNISHED,PLATED,POLISHED',
  'BRASS,COPPER,NICKEL,STEEL,TIN',
].map(split);
const CONTAINERS = ['JUMBO,LG,MED,SM,WRAP', 'BAG,BOX,CAN,CASE,DRUM,JAR,PACK,PKG'].map(split);
const SHADES = split(
  'amber,azure,blanched,coral,forest,green,ivory,khaki,lemon,lilac,moccasin,navy,olive,plum,rust,sand,teal,wheat',
);
const WORDS = split(
  'after,boxes,careful,Complaints,Customer,early,express,late,noon,parcels,quiet,requests,spare,special,twice,usual,via,weekly',
);

const day = (date: string) => Date.parse(date) / 86_400_000;
const [FIRST_ORDER, LAST_ORDER, TODAY] = [day('1992-01-01'), day('1998-08-02'), day('1995-06-17')];

export function tpchData(scale: number, seed = 1): TpchData {
  let state = seed;
  const between = (low: number, high: number) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return low + Math.floor((state / 2 ** 32) * (high - low + 1));
  };
  const pick = (choices: readonly string[]) => choices[between(0, choices.length - 1)]!;
  const phrase = (length: number, words = WORDS) => Array.from({ length }, () => pick(words)).join(' ');
  const money = (low: number, high: number) => between(low * 100, high * 100) / 100;
  const numbered = (prefix: string, key: number) => `${prefix}#${String(key).padStart(9, '0')}`;
  const keys = (count: number) => Array.from({ length: Math.ceil(count * scale) }, (_, index) => index + 1);
  const company = (prefix: string, key: number): Cell[] => {
    const nation = between(0, NATIONS.length - 1);
    const phone = `${nation + 10}-${between(100, 999)}-${between(100, 999)}-${between(1000, 9999)}`;
    return [BigInt(key), numbered(prefix, key), phrase(3), BigInt(nation), phone, money(-999, 9999)];
  };

  const [suppliers, customers, parts] = [keys(10_000), keys(150_000), keys(200_000)];
  const supplierOf = (part: number, choice: number) =>
    BigInt(((part + choice * Math.floor(suppliers.length / 4)) % suppliers.length) + 1);
  const priceOf = (part: number) => 900 + (part % 1000) + (part % 97) / 100;
  const lineitem: Cell[][] = [];
  const orders = keys(1_500_000).map((key): Cell[] => {
    const ordered = between(FIRST_ORDER, LAST_ORDER);
    const statuses = new Set<string>();
    let total = 0;
    for (let line = between(1, 7); line > 0; line--) {
      const [part, quantity, shipped] = [between(1, parts.length), between(1, 50), ordered + between(1, 121)];
      const [received, price, status] = [
        shipped + between(1, 30),
        quantity * priceOf(part),
        shipped > TODAY ? 'O' : 'F',
      ];
      statuses.add(status);
      total += price;
      lineitem.push([
        ...[BigInt(key), BigInt(part), supplierOf(part, between(0, 3)), BigInt(line)],
        ...[
          quantity,
          price,
          between(0, 10) / 100,
          between(0, 8) / 100,
          received > TODAY ? 'N' : pick(['A', 'R']),
          status,
        ],
        ...[shipped, ordered + between(30, 90), received, pick(INSTRUCTIONS), pick(MODES), phrase(3)],
      ]);
    }
    // A third of the customers never order.
    const customer = Math.min(3 * between(0, Math.floor(customers.length / 3)) + between(1, 2), customers.length);
    const status = statuses.size > 1 ? 'P' : [...statuses][0]!;
    return [
      BigInt(key),
      BigInt(customer),
      status,
      total,
      ordered,
      pick(PRIORITIES),
      numbered('Clerk', between(1, 1000)),
      0n,
      phrase(6),
    ];
  });

  return {
    lineitem,
    orders,
    region: REGIONS.map((name, key) => [BigInt(key), name, phrase(8)]),
    nation: NATIONS.map((name, key) => [BigInt(key), name, BigInt(Math.floor(key / 5)), phrase(8)]),
    supplier: suppliers.map((key) => [...company('Supplier', key), phrase(4)]),
    customer: customers.map((key) => [...company('Customer', key), pick(SEGMENTS), phrase(9)]),
    part: parts.map((key) => {
      const maker = between(1, 5);
      const names = [
        phrase(2, SHADES),
        `Manufacturer#${maker}`,
        `Brand#${maker}${between(1, 5)}`,
        TYPES.map(pick).join(' '),
      ];
      return [BigInt(key), ...names, BigInt(between(1, 50)), CONTAINERS.map(pick).join(' '), priceOf(key), phrase(2)];
    }),
    partsupp: parts.flatMap((key) =>
      [0, 1, 2, 3].map((choice) => [
        BigInt(key),
        supplierOf(key, choice),
        BigInt(between(1, 9999)),
        money(1, 1000),
        phrase(12),
      ]),
    ),
  };
}
