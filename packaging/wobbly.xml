<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-wobbly">
    <comment>wobbly patch</comment>
    <sub-class-of type="application/json"/>
    <icon name="wobbly"/>
    <glob pattern="*.wobbly"/>
  </mime-type>
</mime-info>
