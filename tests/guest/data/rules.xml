<?xml version="1.0" encoding="UTF-8"?>
<circgraph-rules version="1">
  <settings unroute="true" tidy_references="true"/>
  <only parts="sheet:Channel 1, sheet:Channel 2"/>
  <sides parts="C*" allow="both"/>
  <hot parts="Q*"/>
</circgraph-rules>
