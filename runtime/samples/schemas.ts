import type { TableInfo } from '../../compiler/index.ts';
import type { DataType, Field } from '../../compiler/types/data-type.ts';
import {
  arrayOf,
  BOOLEAN,
  DATE,
  decimal,
  DOUBLE,
  INT,
  LONG,
  mapOf,
  STRING,
  structOf,
  TIMESTAMP,
} from '../../compiler/types/data-type.ts';

export type SampleName = 'customers' | 'products' | 'orders' | 'employees' | 'events';

export interface SampleTable {
  readonly name: SampleName;
  readonly description: string;
  readonly columns: readonly Field[];
}

function fields(types: Record<string, DataType>): Field[] {
  return Object.entries(types).map(([name, type]) => ({ name, type, nullable: true }));
}

/** The rows are in `rows.ts`, which a preview does not need. */
export const SAMPLE_TABLES: readonly SampleTable[] = [
  {
    name: 'customers',
    description: '40 customers in 8 countries. Some have no email or city, and some have never ordered.',
    columns: fields({
      customer_id: LONG,
      name: STRING,
      email: STRING,
      city: STRING,
      country: STRING,
      segment: STRING,
      signup_date: DATE,
    }),
  },
  {
    name: 'products',
    description: '20 pieces of winter gear in 4 categories.',
    columns: fields({
      product_id: LONG,
      name: STRING,
      category: STRING,
      price: decimal(10, 2),
      weight_kg: DOUBLE,
      in_stock: BOOLEAN,
    }),
  },
  {
    name: 'orders',
    description: '240 orders of 2024, each for one product. Guest orders have no customer.',
    columns: fields({
      order_id: LONG,
      customer_id: LONG,
      product_id: LONG,
      order_date: DATE,
      quantity: INT,
      amount: decimal(10, 2),
      discount: DOUBLE,
      status: STRING,
    }),
  },
  {
    name: 'employees',
    description: '18 employees. Each has a manager, apart from the one at the top.',
    columns: fields({
      employee_id: LONG,
      name: STRING,
      title: STRING,
      department: STRING,
      manager_id: LONG,
      salary: LONG,
      hire_date: DATE,
    }),
  },
  {
    name: 'events',
    description: '120 visits to the shop, with a struct, an array, a map and JSON text.',
    columns: fields({
      event_id: LONG,
      customer_id: LONG,
      event_time: TIMESTAMP,
      event_type: STRING,
      device: structOf(fields({ os: STRING, browser: STRING, mobile: BOOLEAN })),
      tags: arrayOf(STRING),
      properties: mapOf(STRING, STRING),
      payload: STRING,
    }),
  },
];

export const SAMPLE_TABLE_INFOS: readonly TableInfo[] = SAMPLE_TABLES.map(({ name, columns }) => ({
  name: [name],
  columns,
}));
