<?xml version="1.0" encoding="utf-8"?>
<!-- A sample for a fictional harbour authority. -->
<hierarchyConfig>
  <filters>
    <filter type="attribute" target="objectClass" inheritable="true">
      <include>
        <value>user</value>
        <value>group</value>
        <value>organizationalUnit</value>
      </include>
      <exclude>
        <value>computer</value>
      </exclude>
    </filter>
    <filter type="attribute" target="name" inheritable="true">
      <exclude>
        <value>Former Staff</value>
        <value>Service Accounts</value>
      </exclude>
    </filter>
    <filter type="LDAP" appliedClass="user" inheritable="true">
      <!-- enabled accounts only -->
      <![CDATA[ (!(userAccountControl:1.2.840.113556.1.4.803:=2)) ]]>
    </filter>
  </filters>
  <node name="Operations">
    <filters>
      <filter type="attribute" target="name" inheritable="false">
        <exclude>
          <value>Training</value>
        </exclude>
      </filter>
      <filter type="LDAP" appliedClass="user" inheritable="true">
        <![CDATA[ (|(mail=*)(mobile=*)) ]]>
      </filter>
    </filters>
    <node name="Contractors">
      <filters>
        <filter type="date" target="whenCreated" inheritable="true">
          <applicableClasses>
            <class>user</class>
          </applicableClasses>
          <from>1/1/2024</from>
        </filter>
      </filters>
    </node>
  </node>
</hierarchyConfig>
