// Calls ductwise through types generated from its contract: npm ci && npm run build && npm start
import createClient from "openapi-fetch";
import type { paths } from "./ductwise.js";

const key = process.env.DUCTWISE_API_KEY;
const ductwise = createClient<paths>({
  baseUrl: process.env.DUCTWISE_URL ?? "http://127.0.0.1:8000",
  headers: key ? { "X-API-Key": key } : {},
});

const one = await ductwise.POST("/v1/friction-drop", {
  body: { units: "metric", flow: "3600 m3/h", diameter: 500, length: 40 },
});
if (one.error) throw new Error(one.error.detail);
console.log(`single: ${one.data.pressure_drop?.toFixed(2)} ${one.data.units.pressure_drop}`);

// A refusal is typed too, and names its fields.
const refused = await ductwise.GET("/v1/friction-drop", { params: { query: { flow: "1", diameter: "315" } } });
for (const fault of refused.error?.errors ?? []) console.log(`refused ${fault.field}: ${fault.message}`);

const batch = await ductwise.POST("/v1/friction-drop/batch", {
  body: {
    units: "metric",
    length: 10,
    rows: [
      { id: "riser", flow: 600, size: "400x300" },
      { id: "unsized", flow: 200 },
    ],
  },
});
if (batch.error) throw new Error(batch.error.detail);
if (typeof batch.data === "string") throw new Error("The answer is a table, and JSON was asked for.");
for (const row of batch.data.rows) {
  console.log(`${row.id}: ${row.errors?.[0]?.message ?? `${row.pressure_drop?.toFixed(2)} Pa`}`);
}
