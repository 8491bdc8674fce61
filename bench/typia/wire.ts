import typia from 'typia'

interface Wire {
  order_id: string
  status: 'NEW' | 'PAID' | 'SHIPPED'
  created_at: string
  note: string | null
  customer: {
    first_name: string
    last_name: string
    email: string
    address: { street: string; city: string; zip_code: string }
  }
  lines: Array<{ sku: string; qty: number; unit_price: number; gift_wrap: boolean }>
}

export const isWire = typia.createIs<Wire>()
