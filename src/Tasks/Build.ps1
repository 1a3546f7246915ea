[CmdletBinding()]
param()

Build-Project
Write-Host "Built. Load it with: Import-Module '$(Get-CheckoutPath 'RepeatIndex.psd1')'"
