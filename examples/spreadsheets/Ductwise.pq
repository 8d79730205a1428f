// A Power Query function that sends a table to the batch route, and gives it back with the answers added.
// Paste it into a blank query named Ductwise, and set Server and ApiKey. Then, in another query:
//     = Ductwise("friction-drop", Source, [units = "metric", outputs = "velocity,pressure_drop"])
let
    Server = "http://127.0.0.1:8000",
    ApiKey = "",

    // Numbers are written in the workbook's own culture, so the service is told which decimal mark that has.
    DecimalMark = if Text.Contains(Text.From(0.5), ",") then "comma" else "point",
    AsText = (value as any) as text => if value = null then "" else Text.From(value),
    Quoted = (value as any) as text => """" & Text.Replace(AsText(value), """", """""") & """",
    Line = (cells as list) as text => Text.Combine(List.Transform(cells, Quoted), ","),
    Messages = (remarks as nullable list) as nullable text =>
        if remarks = null or List.IsEmpty(remarks) then null
        else Text.Combine(List.Transform(remarks, each [message]), " "),

    Post = (calculation as text, rows as list, fields as record) as record =>
        let
            Given = Record.FromList(List.Transform(Record.FieldValues(fields), AsText), Record.FieldNames(fields)),
            Key = if ApiKey = "" then [] else [#"X-API-Key" = ApiKey],
            Response = Web.Contents(
                Server,
                [
                    RelativePath = "v1/" & calculation & "/batch",
                    Query = Given & [decimal = DecimalMark],
                    Headers = [#"Content-Type" = "text/csv; charset=utf-8", Accept = "application/json"] & Key,
                    Content = Text.ToBinary(Text.Combine(List.Transform(rows, Line), "#(cr,lf)"), TextEncoding.Utf8),
                    ManualStatusHandling = {400, 404, 413, 422}
                ]
            ),
            Answer = Json.Document(Binary.Buffer(Response))
        in
            if Record.HasFields(Answer, "rows") then Answer
            else error Error.Record("ductwise", Messages(Answer[errors])),

    Ductwise = (calculation as text, schedule as table, optional fields as nullable record) as table =>
        let
            Headings = Table.ColumnNames(schedule),
            // An error cell is sent as text, so that it fails its own row and no other.
            Readable = Table.ReplaceErrorValues(schedule, List.Transform(Headings, each {_, "#ERROR"})),
            Cells = List.Buffer(Table.ToRows(Readable)),
            Answer = Post(calculation, {Headings} & Cells, if fields = null then [] else fields),
            Rows = List.Buffer(Answer[rows]),
            Outputs = List.RemoveItems(
                Record.FieldNames(List.First(Rows, [])),
                {"id", "row", "cells", "passed", "warnings", "errors"}
            ),

            // The answer leaves empty rows out, and numbers the others as a spreadsheet does: from 2.
            ByNumber = Record.FromList(Rows, List.Transform(Rows, each Text.From([row]))),
            Added = (position as number) as list =>
                let
                    Row = Record.FieldOrDefault(ByNumber, Text.From(position + 2), [])
                in
                    List.Transform(Outputs, each Record.FieldOrDefault(Row, _))
                        & {Messages(Row[warnings]?), Messages(Row[errors]?)},

            Unused = (name as text) as text => if List.Contains(Headings, name) then @Unused("result_" & name) else name,
            Heading = (name as text) as text =>
                let
                    Unit = Record.FieldOrDefault(Answer[units], name, "1")
                in
                    Unused(if Unit = "1" then name else name & " [" & Unit & "]")
        in
            Table.FromRows(
                List.Transform(List.Positions(Cells), each Cells{_} & Added(_)),
                Headings & List.Transform(Outputs & {"warnings", "errors"}, Heading)
            )
in
    Ductwise
