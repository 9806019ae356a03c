import type { Value } from '../../compiler/plan/expression.ts';
import { CUSTOMERS_BY_COUNTRY, EMPLOYEES } from './people.ts';
import type { SampleName } from './schemas.ts';

type Plain = null | string | number | boolean | readonly Plain[];

/** Name, category, price and weight. */
const PRODUCTS: readonly (readonly [string, string, number, number | null])[] = [
  ['Couloir 88', 'Skis', 649, 3.1],
  ['Névé Tour', 'Skis', 729.5, 2.45],
  ['Piste Carver', 'Skis', 499.99, 3.6],
  ['Fjäll Nordic', 'Skis', 289, 1.3],
  ['First Turns Junior', 'Skis', 179.9, 1.9],
  ['Powder Swallowtail', 'Boards', 579, 3.2],
  ['Park Twin', 'Boards', 429, 2.9],
  ['Sérac Splitboard', 'Boards', 849, 3.75],
  ['Toboggan Classic', 'Boards', 119.5, 4.5],
  ['Blizzard Shell', 'Clothing', 329, 0.62],
  ['Down Parka', 'Clothing', 279.99, 0.85],
  ['Merino Base Layer', 'Clothing', 74.5, 0.2],
  ['Après Sweater', 'Clothing', 98, 0.55],
  ['Wool Socks', 'Clothing', 18.95, null],
  ['Whiteout Goggles', 'Accessories', 129, 0.15],
  ['Summit Helmet', 'Accessories', 149, 0.42],
  ['Heated Mittens', 'Accessories', 89.9, 0.3],
  ['Glide Wax', 'Accessories', 12.5, 0.06],
  ['Steel Flask', 'Accessories', 34, 0.38],
  ['Gift Card', 'Accessories', 50, null],
];

/** The last customers and the last product have no orders, which gives outer joins something to find. */
const ORDERING_CUSTOMERS = 36;
const ORDERED_PRODUCTS = PRODUCTS.length - 1;

/** A seeded generator (Park and Miller's), so that a link gives the same rows everywhere. */
class Dice {
  constructor(private state: number) {}

  /** From 0 up to, but not including, `count`. */
  below(count: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return Math.floor((this.state / 2_147_483_647) * count);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  orNull<T>(oneIn: number, value: T): T | null {
    return this.below(oneIn) === 0 ? null : value;
  }
}

const dayOf = (year: number, day: number) => new Date(Date.UTC(year, 0, 1 + day)).toISOString().slice(0, 10);

function emailOf(name: string): string {
  const plain = name.toLowerCase().normalize('NFD').replaceAll('ø', 'o').replaceAll('ł', 'l');
  return `${plain.replace(/[^a-z ]/g, '').replace(' ', '.')}@example.com`;
}

function customers(dice: Dice): Plain[][] {
  const countries = Object.entries(CUSTOMERS_BY_COUNTRY);
  return Array.from({ length: 40 }, (_, index) => {
    const [country, { cities, names }] = countries[index % countries.length]!;
    const name = names[Math.floor(index / countries.length)]!;
    const [email, city] = [dice.orNull(7, emailOf(name)), dice.orNull(10, dice.pick(cities))];
    const segment = dice.pick(['consumer', 'consumer', 'consumer', 'business', 'club']);
    return [index + 1, name, email, city, country, segment, dayOf(2022, index * 18 + dice.below(18))];
  });
}

function products(dice: Dice): Plain[][] {
  return PRODUCTS.map(([name, category, price, weight], index) => {
    return [index + 1, name, category, price.toFixed(2), weight, dice.below(5) > 0];
  });
}

function orders(dice: Dice): Plain[][] {
  const winterDay = () => (305 + dice.below(150)) % 366;
  const days = Array.from({ length: 240 }, () => (dice.below(2) ? winterDay() : dice.below(366)));
  return days
    .sort((a, b) => a - b)
    .map((day, index) => {
      const customer = dice.orNull(25, 1 + dice.below(ORDERING_CUSTOMERS));
      const product = dice.below(ORDERED_PRODUCTS);
      const price = PRODUCTS[product]![2];
      const quantity = 1 + dice.below(price > 200 ? 2 : 5);
      const discount = dice.pick([null, null, null, 0.05, 0.1, 0.25]);
      const amount = (price * quantity * (1 - (discount ?? 0))).toFixed(2);
      const settled = dice.below(5) > 0 ? 'delivered' : dice.pick(['returned', 'cancelled']);
      const status = day > 335 ? dice.pick(['pending', 'shipped', 'shipped', settled]) : settled;
      return [1001 + index, customer, product + 1, dayOf(2024, day), quantity, amount, discount, status];
    });
}

function employees(dice: Dice): Plain[][] {
  return EMPLOYEES.map((employee, index) => [index + 1, ...employee, dayOf(2018, index * 130 + dice.below(120))]);
}

const DEVICES = [
  ['iOS', 'Safari', true],
  ['Android', 'Chrome', true],
  ['Windows', 'Edge', false],
  ['macOS', 'Safari', false],
  ['Linux', 'Firefox', false],
  ['Android', null, true],
] as const;

function payloadOf(type: string, dice: Dice): object {
  const item = () => ({ product_id: 1 + dice.below(ORDERED_PRODUCTS), quantity: 1 + dice.below(3) });
  if (type === 'search') return { query: dice.pick(['skis', 'après', 'wool socks', 'wax']), results: dice.below(9) };
  if (type === 'view') return { product_id: item().product_id, seconds: 3 + dice.below(120) };
  return { items: Array.from({ length: type === 'purchase' ? 1 + dice.below(3) : 1 }, item) };
}

function events(dice: Dice): Plain[][] {
  let time = Date.UTC(2024, 11, 1, 8);
  let visitor: Plain[] = [];
  return Array.from({ length: 120 }, (_, index) => {
    const isNewVisit = index === 0 || dice.below(3) === 0;
    if (isNewVisit) visitor = [dice.orNull(6, 1 + dice.below(40)), dice.orNull(15, dice.pick(DEVICES))];
    time += 1000 * (isNewVisit ? 3600 + dice.below(40_000) : 10 + dice.below(400));
    const [customer = null, device = null] = visitor;
    const type = dice.pick(['view', 'view', 'view', 'search', 'search', 'add_to_cart', 'add_to_cart', 'purchase']);
    const tags = ['new', 'sale', 'gift', 'newsletter'].filter(() => dice.below(3) === 0);
    const properties = [
      ['language', dice.pick(['en', 'fr', 'de', 'ja', 'es'])],
      ['referrer', dice.pick(['search', 'email', 'social', 'direct'])],
    ].slice(0, dice.pick([1, 2, 2]));
    const instant = `${new Date(time).toISOString().slice(0, 19).replace('T', ' ')} +00:00`;
    const payload = dice.orNull(12, JSON.stringify(payloadOf(type, dice)));
    return [index + 1, customer, instant, type, device, dice.orNull(10, tags), properties, payload];
  });
}

const MAKERS: Record<SampleName, (dice: Dice) => Plain[][]> = { customers, products, orders, employees, events };

function valueOf(plain: Plain): Value {
  return plain === null ? null : typeof plain === 'object' ? plain.map(valueOf) : String(plain);
}

export function sampleRows(name: SampleName): Value[][] {
  return MAKERS[name](new Dice(20_241_221)).map((row) => row.map(valueOf));
}
