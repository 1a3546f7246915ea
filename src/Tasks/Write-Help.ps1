# Writes the file that Get-Help reads. Syntax comes from the cmdlets themselves; synopses, parameters and outputs from
# their documentation comments; descriptions and examples from docs/commands.md.
using namespace System.Management.Automation

[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $CommentFolder,
    [Parameter(Mandatory)] [string] $OutFile
)

$ErrorActionPreference = 'Stop'
$module = Import-Module (Join-Path $PSScriptRoot '../../RepeatIndex.psd1') -PassThru

$comments = @{}
foreach ($file in Get-ChildItem -LiteralPath $CommentFolder -Filter *.xml) {
    $document = [xml]::new()
    $document.PreserveWhitespace = $true
    $document.Load($file.FullName)
    foreach ($member in $document.SelectNodes('//member')) { $comments[$member.GetAttribute('name')] = $member }
}

function Get-Summary {
    param([string] $Id)
    $member = $comments[$Id] ?? $(throw "$Id has no documentation comment.")
    if ($member['inheritdoc']) { return Get-Summary $member['inheritdoc'].GetAttribute('cref') }
    foreach ($reference in $member.SelectNodes('summary//see')) { $reference.InnerText = $reference.GetAttribute('cref') -replace '\(.*' -replace '.*\.' }
    ($member['summary'].InnerText -replace '\s+', ' ').Trim()
}

function Get-PropertySummary {
    param([Reflection.PropertyInfo] $Property)
    Get-Summary "P:$($Property.DeclaringType.FullName).$($Property.Name)"
}

function ConvertTo-Paragraph {
    param([string[]] $Text)
    foreach ($paragraph in $Text) { "<maml:para>$([Security.SecurityElement]::Escape($paragraph))</maml:para>" }
}

function ConvertFrom-Prose {
    param([string] $Markdown)
    ConvertTo-Paragraph ($Markdown.Trim() -split '\n\n' -replace '\n', ' ' -replace '`' -replace '\[([^]]+)\]\([^)]+\)', '$1')
}

function ConvertTo-Parameter {
    param([CmdletInfo] $Command, [CommandParameterInfo] $Parameter)
    $type = $Parameter.ParameterType
    $property = $Command.ImplementingType.GetProperty($Parameter.Name)
    $description = $property ? (Get-PropertySummary $property) : @{
        WhatIf  = 'Tells which file would be written, and does not write it.'
        Confirm = 'Asks before writing the file.'
    }[$Parameter.Name]
    $piped = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $choices = $type.GetElementType() ?? $type

    '<command:parameter required="{0}" globbing="{1}" pipelineInput="{2}" position="{3}" aliases="{4}">' -f @(
        "$($Parameter.IsMandatory)".ToLowerInvariant()
        $Parameter.Attributes.Where({ $_ -is [SupportsWildcardsAttribute] }) ? 'true' : 'false'
        $piped ? "true ($($piped -join ', '))" : 'false'
        $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        $Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none'
    )
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-Paragraph $description)</maml:description>"
    if ($choices.IsEnum) {
        '<command:parameterValueGroup>'
        foreach ($name in [enum]::GetNames($choices)) { "<command:parameterValue required=`"false`">$name</command:parameterValue>" }
        '</command:parameterValueGroup>'
    }
    if ($type -ne [switch]) { "<command:parameterValue required=`"true`">$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function ConvertTo-Output {
    param([type] $Type)
    $lines = if ($Type.Namespace -like 'RepeatIndex*') {
        Get-Summary "T:$($Type.FullName)"

        # A property that is inherited is told of once, under the type that declares it.
        if ($Type.BaseType -ne [object]) { "It has the properties of $($Type.BaseType.Name), and these." }
        $Type.GetProperties('Public, Instance, DeclaredOnly').ForEach({ "$($_.Name): $(Get-PropertySummary $_)" }) -join "`n"
    }
    "<command:returnValue><dev:type><maml:name>$($Type -eq [void] ? 'None' : $Type.FullName)</maml:name></dev:type>"
    "<maml:description>$(ConvertTo-Paragraph $lines)</maml:description></command:returnValue>"
}

function ConvertTo-Example {
    param([string] $Markdown, [int] $Number)
    if ($Markdown -notmatch '(?s)^(?<title>[^\n]+)\n\n```powershell\n(?<code>.+?)\n```(?<remarks>.*)') {
        throw "An example in docs/commands.md is not a heading and a powershell block: $Markdown"
    }
    "<command:example><maml:title>Example ${Number}: $([Security.SecurityElement]::Escape($Matches.title))</maml:title>"
    "<dev:code>$([Security.SecurityElement]::Escape($Matches.code))</dev:code>"
    "<dev:remarks>$(ConvertFrom-Prose $Matches.remarks)</dev:remarks></command:example>"
}

function ConvertTo-CommandHelp {
    param([CmdletInfo] $Command, [string] $Markdown)
    $description, $examples = $Markdown -split '(?m)^### '
    $isOwn = { $_.Name -notin [Cmdlet]::CommonParameters }

    '<command:command xmlns:maml="{0}/2004/10" xmlns:command="{0}/dev/command/2004/10" xmlns:dev="{0}/dev/2004/10">' -f 'http://schemas.microsoft.com/maml'
    "<command:details><command:name>$Command</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(ConvertTo-Paragraph (Get-Summary "T:$($Command.ImplementingType.FullName)"))</maml:description></command:details>"
    "<maml:description>$(ConvertFrom-Prose $description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$Command</maml:name>"
        $set.Parameters.Where($isOwn) | Sort-Object { $_.Position -lt 0 }, { -not $_.IsMandatory } -Stable | ForEach-Object { ConvertTo-Parameter $Command $_ }
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $Command.ParameterSets.Parameters.Where($isOwn) | Sort-Object Name -Unique | ForEach-Object { ConvertTo-Parameter $Command $_ }
    '</command:parameters><command:inputTypes>'
    foreach ($parameter in $Command.ParameterSets.Parameters.Where({ $_.ValueFromPipeline }) | Sort-Object Name -Unique) {
        "<command:inputType><dev:type><maml:name>$($parameter.ParameterType.FullName)</maml:name></dev:type>"
        "<maml:description>$(ConvertTo-Paragraph "See -$($parameter.Name).")</maml:description></command:inputType>"
    }
    '</command:inputTypes><command:returnValues>'
    foreach ($output in $Command.OutputType) { ConvertTo-Output $output.Type }
    '</command:returnValues><command:examples>'
    $number = 0
    foreach ($example in $examples) { ConvertTo-Example $example (++$number) }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_RepeatIndex</maml:linkText></maml:navigationLink>'
    '</command:relatedLinks></command:command>'
}

$sections = @{}
foreach ($section in (Get-Content -LiteralPath (Join-Path $PSScriptRoot '../../docs/commands.md') -Raw) -replace "`r" -split '(?m)^## ') {
    $name, $body = $section -split '\n', 2
    $sections[$name] = $body
}

$commands = foreach ($command in $module.ExportedCmdlets.Values) {
    ConvertTo-CommandHelp $command ($sections[$command.Name] ?? $(throw "docs/commands.md has no section for $command."))
}
([xml] "<helpItems schema=`"maml`" xmlns=`"http://msh`">$commands</helpItems>").Save($OutFile)
