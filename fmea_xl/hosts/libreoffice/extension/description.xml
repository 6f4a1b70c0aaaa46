<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="org.fmea_xl"/>
  <version value="{{VERSION}}"/>
  <display-name>
    <name lang="en">FMEA functions (fmea_xl)</name>
  </display-name>
</description>
