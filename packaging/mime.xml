<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-vatnest">
    <comment>vatnest project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="vatnest"/>
    <glob pattern="*.vatnest"/>
  </mime-type>
</mime-info>
