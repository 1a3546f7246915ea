[CmdletBinding()]
param()

Import-Module (Join-Path $PSScriptRoot 'TestRuns.psm1') -Force -Scope Local
Build-Project 'tests/RepeatIndex.Tests'
Build-Module
Complete-TestRun @(
    Invoke-Xunit 'xunit-scale' 'tests/RepeatIndex.Tests' 'Category=Scale' '--logger', 'console;verbosity=detailed'
    Invoke-PesterSuite Scale
)
