<circgraph-rules version="2">
  <template parts="U1,R21,C21"/>
  <block parts="U9,J9" name="processor"/>
  <row parts="LED11,LED12,LED13"/>
</circgraph-rules>
