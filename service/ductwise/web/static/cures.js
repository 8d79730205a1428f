// The service's advice to programs, reworded as what a person can do on the page.
//
// The first rules are for single messages. The later ones go by how the service writes any setting or route, so they
// also cover messages that are yet to be written. A test puts every message in the service's source through them.

/** @typedef {[RegExp, string]} Cure A pattern in the service's words, and its replacement for `String.replace`. */

// A verb that is matched with this is ours, and not part of a name in backticks.
const OUTSIDE_BACKTICKS = "(?=[^`]*(?:`[^`]*`[^`]*)*$)";
/** @type {(pattern: string, words: string) => Cure} */
const verb = (pattern, words) => [new RegExp(`\\b${pattern}\\b${OUTSIDE_BACKTICKS}`, "g"), words];

/** @type {Cure[]} */
const VALUES = [
  // A typed value is simply typed again. Only a file, whose errors name a column, has a setting for its decimal mark.
  [/(?<![Cc]olumn .*), or say which mark is the decimal one with `decimal=\w+` or `decimal=\w+`/, ""],
  [/ay which mark is the decimal one with `decimal=point` or `decimal=comma`/, "et `decimal` to `point` or `comma`"],
  [/(send `decimal=\w+`; if not, )`decimal=(\w+)`/, "$1to `$2`"],
  [/Add `(\w+)=(\w+)` or `\1=(\w+)`/, "Set `$1` to `$2` or `$3`"],
  [/, send ("[^"]*" or )/, ", type $1"],
  [/(`\S+`) has (\d+) items; it needs/, "$1 has $2 filled in; it needs"],
  [/, (?:so send it|sent) by POST/, ""],
  [/Leave it out, or see \/docs for the fields\./g, "Leave it out."],
  [/must be true or false/, "must be Yes or No"],
  [/cannot be null/, "cannot be blank"],
  [/\b(gives|is) null\b/g, "$1 a blank"],
  [/send a trend log as a batch/, "drop a trend log on this page"],
  [/[Tt]he request's own/g, "The form's own"],
  [/ \(DUCTWISE_\w+\)/g, ""],
];

/** @type {Cure[]} */
const LISTINGS = [
  [/`\/v1\/fittings` lists the fittings, with/, "The search for a fitting knows them by"],
  [/ in `\/v1\/fittings`/, " with the search"],
  [/: `\/v1\/fittings` has both/, ""],
  [/; `\/v1\/[\w-]+` lists [^.]*/g, ""],
  [/, and each of its parameters by name, as `name=value`/, ", and then fill in its fields"],
  [/In a section's `fittings`, write `equivalent_length=12`/, "In a system, give the section an `equivalent_length`"],
  [/It is for `\/v1\/systems\/import`, or `ductwise import`/, "Open it as an IFC model"],
];

/** @type {Cure[]} */
const TABLES = [
  [/say which field it is, as in `columns=[^`]*`/, "choose its field where the columns are listed"],
  [/send `columns=(\w+)=[^`]*`/g, "choose `$1` for it where the columns are listed"],
  [/To give each row a `\w+` of its own, send the rows as JSON; otherwise send `ignore=[^`]*`/, "Give it in the form"],
  [/(?:send )?`ignore=[^`]*`/g, "choose not to read it"],
  [/\b[Nn]ame (it|the column) in `ignore`/g, "choose not to read $1"],
  [/naming it in `ignore`/, "choosing not to read it"],
  [/Name in `ignore` what/, "Choose not to read what"],
  [/name (the other|yours) in `columns`/, "choose the field of $1 where the columns are listed"],
  [/Write each field with its heading, as in `.*/, "Choose each column's field where the columns are listed."],
  [/(head the two columns of nodes) `from_node` and `to_node`/, "$1 From and To"],
  [/Send it uncompressed/, "Unpack it first"],
  [/Send the whole file again/, "Export or copy it again"],
  [/ Send that, or put each/, " Choose that as the file's units, or put each"],
  [/`units=(\w+)`/g, "`$1` units"],
  [/`(\w+)` goes in the query, or in a flag/, "`$1` goes in the form"],
  [/in the JSON, and (`[^`]*`) in the query or options/, "in the file, and $1 in the form"],
  [/ in the query or options/, " in the form"],
];

/** @type {Cure[]} */
const SYSTEMS = [
  [/, as in `"fans".*?\(`--fan-node`\)/, " with `fan_node`"],
  [/`simulate` needs `fans`, each with .*/, "`simulate` needs a fan. Give its node, and its curve, pressure or flow."],
  [/Say how to size in `sizing`, as in .*/, "Choose a `sizing_method`, and give its target."],
  [/(`\w+` there|in `sizing`), or (?:as )?`sizing_\w+`/, "$1"],
  [/as `outlet_diameter` in `fans` or as `fan_outlet_diameter` beside a table/, "as the fan's `outlet_diameter`"],
  [/A system is one object, such as .*/, "The file holds no system."],
  [/(that it) was sent with/g, "$1 came with"],
  [/or send the system to `size`/, "or size the system"],
  [/ \(`fan_node`\)/, ""],
  [/and send (it|the model) again/, "and try again"],
];

/** @type {Cure[]} */
const MODELS = [
  [/Send `flows=([^`]*)=…`, or `default_flow`/, "Give '$1' a flow under `flows`, or give a `default_flow`"],
  [/Give one as `pressure_drops=([^`]*)=…`/, "Give '$1' one under `pressure_drops`"],
  [/send `closed=([^`]*)`/, "list '$1' under `closed`"],
  [/, as id=value/, ", with its value"],
  [/ With `results=true`, `duties` has them all\./, ""],
];

/** @type {Cure[]} */
const ANY_MESSAGE = [
  [/\b(?:send|set|add|give) `(\w+)=([^`]*)`/g, "set `$1` to `$2`"],
  [/\b(?:Send|Set|Add) `(\w+)=([^`]*)`/g, "Set `$1` to `$2`"],
  [/\b([Gg]ive it) `(\w+)=([^`]*)`/g, "$1 `$3` as its `$2`"],
  [/\b(?:[Uu]se) `(\w+)=([^`]*)` or `\1=([^`]*)`/g, "Choose `$2` or `$3` for `$1`"],
  [/`(\w+)=([^`]*)` or `\1=([^`]*)`/g, "`$1` set to `$2` or `$3`"],
  verb("Send it as", "Give it as"),
  verb("send it as", "give it as"),
  verb("Send", "Use"),
  verb("send", "use"),
  verb("sent", "given"),
];

export const CURES = [...VALUES, ...LISTINGS, ...TABLES, ...SYSTEMS, ...MODELS, ...ANY_MESSAGE];
