# The linter for PowerShell: syntax errors, aliases, stray white space, and parameters without a type outside tests.
using namespace System.Management.Automation.Language

[CmdletBinding()]
param([Parameter(Mandatory)] [IO.FileInfo[]] $File)

# Aliases differ between platforms, and a profile can change them.
$aliases = (Get-Alias).Name

foreach ($script in $File) {
    $syntaxErrors = $null
    $tree = [Parser]::ParseFile($script.FullName, [ref] $null, [ref] $syntaxErrors)
    foreach ($syntaxError in $syntaxErrors) {
        "${script}:$($syntaxError.Extent.StartLineNumber): $($syntaxError.Message)"
    }

    $isTest = $script.Directory.Name -eq 'Pester'
    foreach ($node in $tree.FindAll({ $true }, $true)) {
        if ($node -is [CommandAst] -and $node.GetCommandName() -in $aliases) {
            "${script}:$($node.Extent.StartLineNumber): '$($node.GetCommandName())' is an alias."
        }
        elseif ($node -is [ParameterAst] -and -not $isTest -and -not $node.Attributes.Where({ $_ -is [TypeConstraintAst] })) {
            "${script}:$($node.Extent.StartLineNumber): $($node.Name) has no type."
        }
    }

    foreach ($line in Select-String -LiteralPath $script.FullName -Pattern '^\t|[ \t]$') {
        "${script}:$($line.LineNumber): a leading tab or trailing white space."
    }
}
