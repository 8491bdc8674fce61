import initSqlJs from 'sql.js'

const SETUP = `
  create table customers (id integer primary key, name text not null);
  create table orders (id integer primary key, customer_id integer not null references customers, placed_at integer not null);
  create table lines (order_id integer not null references orders, sku text not null, quantity integer not null);
  insert into customers values (1, 'Bakery'), (2, 'Library'), (3, 'Garage');
  insert into orders values (10, 1, 1700000000), (11, 1, 1700086400), (12, 3, 1700172800);
  insert into lines values (10, 'flour', 20), (10, 'salt', 1), (12, 'oil', 5);`

const QUERY = `
  select c.id as customer_id, c.name, o.id as order_id, o.placed_at, l.sku, l.quantity
  from customers c
  left join orders o on o.customer_id = c.id
  left join lines l on l.order_id = o.id
  order by c.id, o.id, l.sku`

/** The rows of a left join in an SQLite database in memory. One customer has no order, and one order no line. */
export const joinedRows = async (): Promise<ReadonlyArray<unknown>> => {
  const database = new (await initSqlJs()).Database()
  const statement = database.run(SETUP).prepare(QUERY)
  const rows: Array<unknown> = []
  while (statement.step()) rows.push(statement.getAsObject())
  database.close()
  return rows
}
