// Prints every name in a file of types, with each type that it can have, as the TypeScript compiler resolves them.
// Run it in a folder where `typescript` is installed: node type_names.mjs FILE.d.ts
import { createRequire } from "node:module";

const ts = createRequire(`${process.cwd()}/`)("typescript");
const file = process.argv[2];
const program = ts.createProgram([file], { strict: true, types: [], lib: ["lib.es5.d.ts"] });
const checker = program.getTypeChecker();
const lines = [];

function list(name, type) {
  if (type.isUnion()) return type.types.forEach((member) => list(name, member));
  if (checker.isArrayType(type)) return list(`${name}[]`, checker.getTypeArguments(type)[0]);
  const isObject = type.isIntersection() || type.flags & ts.TypeFlags.Object;
  lines.push(`${name}: ${isObject ? "object" : checker.typeToString(type)}`);
  if (!isObject) return;
  for (const index of checker.getIndexInfosOfType(type)) list(`${name}[key]`, index.type);
  for (const property of checker.getPropertiesOfType(type)) {
    const optional = property.flags & ts.SymbolFlags.Optional ? "?" : "";
    const propertyType = checker.getTypeOfSymbol(property);
    // `never` marks what the contract does not have, and that may be added.
    if (checker.getNonNullableType(propertyType).flags & ts.TypeFlags.Never) continue;
    list(`${name}.${property.name}${optional}`, propertyType);
  }
}

for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
  list(exported.name, checker.getDeclaredTypeOfSymbol(exported));
}
console.log(lines.join("\n"));
